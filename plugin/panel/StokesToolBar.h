#pragma once

#include <QToolBar>

/// The usual filters, and the way to the Stokes panel.
class StokesToolBar : public QToolBar {
 public:
  explicit StokesToolBar(QWidget* parent = nullptr);

 private:
  QAction* addTool(const QString& name, const QString& text);
};
