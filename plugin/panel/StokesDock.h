#pragma once

#include <QDockWidget>

/// The Stokes panel.
class StokesDock : public QDockWidget {
 public:
  explicit StokesDock(QWidget* parent = nullptr);
};
