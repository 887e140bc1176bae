#pragma once

#include <vtkSmartPointer.h>

#include <QPointer>
#include <QTimer>
#include <QWidget>
#include <functional>

class QLabel;
class QTableWidget;
class pqPipelineSource;
class vtkSMSourceProxy;
class vtkSMViewProxy;
class vtkTable;

namespace stokeslet::panel {

/// The loads of the solve that is active, or that the active filter comes from.
class ResultsPage : public QWidget {
 public:
  /// `onNewSolve` is called when a solve first has results.
  explicit ResultsPage(std::function<void()> onNewSolve);

 private:
  using Action = std::function<void(vtkSMSourceProxy* solve, vtkSMViewProxy* view)>;

  QWidget* makeExportButtons();
  QWidget* makeViewButtons();
  void refresh();
  void fillTable();
  void exportTable();

  std::function<void()> onNewSolve_;
  QTimer soon_;
  QPointer<pqPipelineSource> solve_;
  vtkSmartPointer<vtkTable> bodies_;
  QLabel* summary_;
  QWidget* start_;
  QTableWidget* table_;
  QWidget* exportButtons_;
  QWidget* viewButtons_;
};

}  // namespace stokeslet::panel
