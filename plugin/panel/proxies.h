#pragma once

#include <vtkSmartPointer.h>

#include <QString>
#include <functional>

class pqView;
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

vtkSMViewProxy* addView(const char* type);
/// The active view if it is a render view, or else another, or else a new one.
pqView* renderView();
/// Returns the representation.
vtkSMProxy* display(vtkSMSourceProxy* source, int port, vtkSMViewProxy* view);
void colorBy(vtkSMProxy* representation, vtkSMViewProxy* view, const char* array, bool onCells);
/// Of the array that the representation is coloured by.
void setLogScale(vtkSMProxy* representation, double smallest, double largest);
/// Widens its range to hold 0 and `largest`, unless its scale is logarithmic or the user has locked
/// it.
void includeZero(vtkSMProxy* representation, double largest);

/// A port's table as it stands on the server, or null if it has no rows.
vtkSmartPointer<vtkTable> fetchTable(vtkSMProxy* source, int port);

}  // namespace stokeslet::panel
