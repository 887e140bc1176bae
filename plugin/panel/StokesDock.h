#pragma once

#include <QDockWidget>

/// The Stokes panel: a dock widget with pages for the loads, the ports, the error explorer and the
/// gallery.
class StokesDock : public QDockWidget {
 public:
  explicit StokesDock(QWidget* parent = nullptr);
};
