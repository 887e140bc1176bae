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

/// Labels with the numbers of a channel's ports, drawn over the views that show the channel. Like a
/// widget, they are not part of the pipeline.
class PortLabels {
 public:
  /// Replaces any earlier labels. `ports` has one row per port, or is null to show none. The labels
  /// appear in each render view that shows one of `sources`.
  void show(vtkTable* ports, const QList<pqPipelineSource*>& sources);

 private:
  std::vector<std::pair<vtkWeakPointer<vtkRenderer>, vtkSmartPointer<vtkTextActor>>> shown_;
  QString state_;
};

}  // namespace stokeslet::panel
