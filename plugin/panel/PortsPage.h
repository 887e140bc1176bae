#pragma once

#include <vtkSmartPointer.h>

#include <QPointer>
#include <QTimer>
#include <QWidget>
#include <functional>

#include "PortLabels.h"

class QLabel;
class QPushButton;
class QTableWidget;
class pqPipelineSource;
class vtkTable;

namespace stokeslet::panel {

class FluidBar;

/// The panel's page for the ports of the channel that is active, or is upstream of the active
/// filter. It shows each port's prescribed value, which can be edited, and the solve's results.
class PortsPage : public QWidget {
 public:
  /// `showPage` is called when a channel is first applied.
  explicit PortsPage(std::function<void(QWidget*)> showPage);

 private:
  void findSources();
  void refresh();
  void fillTable();
  void fillRow(int port, bool givesRate, double value);
  void takeEdits();

  std::function<void(QWidget*)> showPage_;
  QTimer soon_;
  QPointer<pqPipelineSource> channel_;
  QPointer<pqPipelineSource> solve_;
  int firstPort_ = 0;  // the index of this channel's first port among the solve's ports
  vtkSmartPointer<vtkTable> ports_;
  vtkSmartPointer<vtkTable> found_;
  PortLabels labels_;
  QLabel* summary_;
  QPushButton* make_;
  FluidBar* fluid_;
  QTableWidget* table_;
  QPushButton* show_;
  QWidget* exportButtons_;
};

}  // namespace stokeslet::panel
