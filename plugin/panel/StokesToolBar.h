#pragma once

#include <QToolBar>

/// A toolbar with buttons that create the most common filters, and one that shows the Stokes panel.
class StokesToolBar : public QToolBar {
 public:
  explicit StokesToolBar(QWidget* parent = nullptr);

 private:
  QAction* addTool(const QString& name, const QString& text);
};
