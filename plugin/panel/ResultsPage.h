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

/// The loads of the solve that is active, or that the active filter comes from.
class ResultsPage : public QWidget {
 public:
  /// `showPage` is called when a solve first has results.
  explicit ResultsPage(std::function<void(QWidget*)> showPage);

 private:
  QWidget* makeViewButtons();
  void refresh();
  void fillTable();
  void fillMatrix();
  /// The table's row of the column that the user has clicked, or of the first.
  long long chosenRow() const;

  std::function<void(QWidget*)> showPage_;
  QTimer soon_;
  QPointer<pqPipelineSource> solve_;
  vtkSmartPointer<vtkTable> bodies_;
  std::vector<long long> rows_;  // of `bodies_`, that are on show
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
