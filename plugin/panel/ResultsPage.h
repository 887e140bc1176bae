#pragma once

#include <vtkSmartPointer.h>

#include <QPointer>
#include <QTimer>
#include <QWidget>
#include <functional>
#include <vector>

class QComboBox;
class QLabel;
class QPushButton;
class QTableWidget;
class pqPipelineSource;
class vtkTable;

namespace stokeslet::panel {

class FluidBar;

/// The panel's page for the loads of the solve that is active, or is upstream of the active filter.
class ResultsPage : public QWidget {
 public:
  /// `showPage` is called when a solve first has results.
  explicit ResultsPage(std::function<void(QWidget*)> showPage);

 private:
  QWidget* makeViewButtons();
  void refresh();
  void fillTable();
  void fillMatrix();
  /// The row of `bodies_` for the displayed column that the user has clicked, or else for the first
  /// column.
  long long chosenRow() const;

  std::function<void(QWidget*)> showPage_;
  QTimer soon_;
  QPointer<pqPipelineSource> solve_;
  vtkSmartPointer<vtkTable> bodies_;
  std::vector<long long> rows_;  // the rows of `bodies_` that are displayed
  QLabel* summary_;
  QLabel* missed_;
  QPushButton* start_;
  FluidBar* fluid_;
  QTableWidget* table_;
  QComboBox* matrixChoice_;
  QTableWidget* matrix_;
  QWidget* exportButtons_;
  QWidget* viewButtons_;
};

}  // namespace stokeslet::panel
