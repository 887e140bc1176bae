#pragma once

#include <vtkSmartPointer.h>
#include <vtkWeakPointer.h>

#include <QList>
#include <QString>
#include <utility>
#include <vector>

class pqPipelineSource;
class vtkRenderer;
class vtkTable;
class vtkTextActor;

namespace stokeslet::panel {

/// The numbers of a channel's ports, drawn over the views that show it. Like a widget, they are no
/// part of the pipeline.
class PortLabels {
 public:
  /// In place of any before. `ports` has a row a port, or is null.
  void show(vtkTable* ports, const QList<pqPipelineSource*>& sources);

 private:
  std::vector<std::pair<vtkWeakPointer<vtkRenderer>, vtkSmartPointer<vtkTextActor>>> shown_;
  QString state_;
};

}  // namespace stokeslet::panel
