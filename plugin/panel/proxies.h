// Helpers for ParaView's server-manager proxies. The panel works only through proxies, so that
// undo, state files, traces and remote servers see all that it does.
#pragma once

#include <vtkBoundingBox.h>
#include <vtkSmartPointer.h>

#include <QList>
#include <QStringList>
#include <functional>

class QTimer;
class pqOutputPort;
class pqPipelineSource;
class pqView;
class vtkPVArrayInformation;
class vtkSMViewLayoutProxy;
class vtkSMProxy;
class vtkSMSourceProxy;
class vtkSMViewProxy;
class vtkTable;

namespace stokeslet::panel {

/// Groups all changes made during its lifetime into one undo step.
class UndoStep {
 public:
  explicit UndoStep(const QString& label);
  UndoStep(const UndoStep&) = delete;
  UndoStep& operator=(const UndoStep&) = delete;
  ~UndoStep();
};

using Configure = std::function<void(vtkSMProxy*)>;

/// Creates a filter on an output port of `input`, or a source if `input` is null. It needs no
/// Apply.
vtkSMSourceProxy* addToPipeline(const char* name, vtkSMProxy* input, int port,
                                const Configure& configure = {}, const char* label = nullptr);
/// Sets a proxy's properties with `configure`, records them in the trace, and sends them to the
/// server.
void change(vtkSMProxy* proxy, const Configure& configure);

/// The XML name of the source's proxy, such as "StokesSolve".
QString kindOf(pqPipelineSource* source);
pqPipelineSource* sourceOf(vtkSMProxy* proxy);
/// Whether the source is non-null and has been applied at least once.
bool isApplied(pqPipelineSource* source);
/// The nearest source of one of these kinds, searching upstream from `source` itself. Null if there
/// is none.
pqPipelineSource* sourceBehind(pqPipelineSource* source, const QStringList& kinds);
/// The nearest solver filter, searching upstream from `source` itself. Null if there is none.
pqPipelineSource* solveBehind(pqPipelineSource* source);
/// Updates the filter at the current animation time, even if no view shows it.
void bringUpToDate(pqPipelineSource& solve);
/// Calls `refresh` soon after any change of the pipeline, the active port or the selection.
void followPipeline(QTimer& timer, QObject* owner, const std::function<void()>& refresh);
/// The output ports that are selected in the pipeline browser, in the order in which their sources
/// were created.
QList<pqOutputPort*> selectedPorts();
/// The first value of a numeric property, or `otherwise` if the property is missing or empty.
double numberOf(vtkSMProxy* proxy, const char* property, double otherwise = 0);
/// The information about a field data array of the first output, or null if there is no such array.
vtkPVArrayInformation* fieldArrayOf(vtkSMSourceProxy* source, const char* name);

vtkSMViewProxy* addView(const char* type);
/// The active view if it is a render view, or else another render view, which is created if
/// necessary.
pqView* renderView();
/// Shows an output port in a view, and returns its representation.
vtkSMProxy* display(vtkSMSourceProxy* source, int port, vtkSMViewProxy* view);
/// Fits the camera to a box, keeping the view direction.
void zoomTo(vtkSMViewProxy* view, const vtkBoundingBox& box);
vtkBoundingBox boundsOf(vtkSMSourceProxy* source, int port = 0);

/// Creates a layout in a new tab.
vtkSMViewLayoutProxy* addLayout(const char* name);

/// Fetches a copy of an output port's current table from the server. Returns null if it has no
/// rows.
vtkSmartPointer<vtkTable> fetchTable(vtkSMProxy* source, int port);

}  // namespace stokeslet::panel
