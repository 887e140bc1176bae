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

// The panel works only through proxies, so that undo, state files, traces and remote servers see
// all that it does.
namespace stokeslet::panel {

/// Makes what happens in its lifetime one step to undo.
class UndoStep {
 public:
  explicit UndoStep(const QString& label);
  UndoStep(const UndoStep&) = delete;
  UndoStep& operator=(const UndoStep&) = delete;
  ~UndoStep();
};

using Configure = std::function<void(vtkSMProxy*)>;

/// A filter on a port of `input`, or a source if that is null. It needs no Apply.
vtkSMSourceProxy* addToPipeline(const char* name, vtkSMProxy* input, int port,
                                const Configure& configure = {}, const char* label = nullptr);
void change(vtkSMProxy* proxy, const Configure& configure);

QString kindOf(pqPipelineSource* source);
pqPipelineSource* sourceOf(vtkSMProxy* proxy);
bool isApplied(pqPipelineSource* source);
/// The first of one of these kinds that this source is, or comes from; or null.
pqPipelineSource* sourceBehind(pqPipelineSource* source, const QStringList& kinds);
/// The solve that this source is, or comes from; or null.
pqPipelineSource* solveBehind(pqPipelineSource* source);
void bringUpToDate(pqPipelineSource& solve);
/// Calls `refresh` soon after any change of the pipeline or of what is active.
void followPipeline(QTimer& timer, QObject* owner, const std::function<void()>& refresh);
/// Those that are selected in the pipeline browser, in the order in which they were made.
QList<pqOutputPort*> selectedPorts();
double numberOf(vtkSMProxy* proxy, const char* property, double otherwise = 0);
/// Null unless the first output has an array of this name in its field data.
vtkPVArrayInformation* fieldArrayOf(vtkSMSourceProxy* source, const char* name);

vtkSMViewProxy* addView(const char* type);
/// The active view if it is a render view, or else another, or else a new one.
pqView* renderView();
/// Returns the representation.
vtkSMProxy* display(vtkSMSourceProxy* source, int port, vtkSMViewProxy* view);
/// Fits the camera to a box, from where it looks now.
void zoomTo(vtkSMViewProxy* view, const vtkBoundingBox& box);
vtkBoundingBox boundsOf(vtkSMSourceProxy* source, int port = 0);

/// A layout in a tab of its own.
vtkSMViewLayoutProxy* addLayout(const char* name);

/// A port's table as it stands on the server, or null if it has no rows.
vtkSmartPointer<vtkTable> fetchTable(vtkSMProxy* source, int port);

}  // namespace stokeslet::panel
