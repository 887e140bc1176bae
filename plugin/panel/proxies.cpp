#include "proxies.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqRenderView.h>
#include <pqServer.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkPVDataMover.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkSMViewProxy.h>
#include <vtkTable.h>

namespace stokeslet::panel {

UndoStep::UndoStep(const QString& label) { BEGIN_UNDO_SET(label); }

UndoStep::~UndoStep() {
  END_UNDO_SET();
  pqApplicationCore::instance()->render();
}

vtkSMSourceProxy* addToPipeline(const char* name, vtkSMProxy* input, int port,
                                const Configure& configure, const char* label) {
  const auto proxy = vtk::TakeSmartPointer(pqActiveObjects::instance().proxyManager()->NewProxy(
      input != nullptr ? "filters" : "sources", name));
  const vtkNew<vtkSMParaViewPipelineController> controller;
  controller->PreInitializeProxy(proxy);
  if (input != nullptr) vtkSMPropertyHelper(proxy, "Input").Set(input, port);
  controller->PostInitializeProxy(proxy);
  if (configure) configure(proxy);
  proxy->UpdateVTKObjects();
  controller->RegisterPipelineProxy(proxy, label);
  return vtkSMSourceProxy::SafeDownCast(proxy);
}

void change(vtkSMProxy* proxy, const Configure& configure) {
  SM_SCOPED_TRACE(PropertiesModified).arg("proxy", proxy);
  configure(proxy);
  proxy->UpdateVTKObjects();
}

vtkSMViewProxy* addView(const char* type) {
  return pqApplicationCore::instance()
      ->getObjectBuilder()
      ->createView(type, pqActiveObjects::instance().activeServer())
      ->getViewProxy();
}

pqView* renderView() {
  pqActiveObjects& active = pqActiveObjects::instance();
  if (qobject_cast<pqRenderView*>(active.activeView()) != nullptr) return active.activeView();
  const pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  if (model->findItems<pqRenderView*>(active.activeServer()).isEmpty())
    vtkNew<vtkSMParaViewPipelineControllerWithRendering>()->AssignViewToLayout(
        addView("RenderView"));
  active.setActiveView(model->findItems<pqRenderView*>(active.activeServer()).first());
  return active.activeView();
}

vtkSMProxy* display(vtkSMSourceProxy* source, int port, vtkSMViewProxy* view) {
  vtkSMProxy* shown =
      vtkNew<vtkSMParaViewPipelineControllerWithRendering>()->Show(source, port, view);
  if (shown != nullptr && vtkSMPVRepresentationProxy::GetUsingScalarColoring(shown))
    vtkSMPVRepresentationProxy::SetScalarBarVisibility(shown, view, true);
  return shown;
}

void colorBy(vtkSMProxy* representation, vtkSMViewProxy* view, const char* array, bool onCells) {
  vtkSMPVRepresentationProxy::SetScalarColoring(
      representation, array, onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
  vtkSMPVRepresentationProxy::RescaleTransferFunctionToDataRange(representation, false, true);
  vtkSMPVRepresentationProxy::SetScalarBarVisibility(representation, view, true);
  vtkNew<vtkSMTransferFunctionManager>()->UpdateScalarBars(
      view, vtkSMTransferFunctionManager::HIDE_UNUSED_SCALAR_BARS);
}

void setLogScale(vtkSMProxy* representation, double smallest, double largest) {
  vtkSMProxy* colors = vtkSMPropertyHelper(representation, "LookupTable").GetAsProxy();
  if (colors == nullptr) return;
  vtkSMTransferFunctionProxy::RescaleTransferFunction(colors, smallest, largest);
  if (vtkSMPropertyHelper(colors, "UseLogScale").GetAsInt() != 0) return;
  vtkSMTransferFunctionProxy::MapControlPointsToLogSpace(colors);
  change(colors, [](vtkSMProxy* proxy) { vtkSMPropertyHelper(proxy, "UseLogScale").Set(1); });
}

void includeZero(vtkSMProxy* representation, double largest) {
  vtkSMProxy* colors = vtkSMPropertyHelper(representation, "LookupTable").GetAsProxy();
  if (colors == nullptr || vtkSMPropertyHelper(colors, "UseLogScale").GetAsInt() != 0 ||
      vtkSMPropertyHelper(colors, "AutomaticRescaleRangeMode").GetAsInt() < 0)
    return;
  vtkSMTransferFunctionProxy::RescaleTransferFunction(colors, 0, largest, true);
}

vtkSmartPointer<vtkTable> fetchTable(vtkSMProxy* source, int port) {
  const pqScopedUndoExclude notToUndo;
  const auto proxy =
      vtk::TakeSmartPointer(source->GetSessionProxyManager()->NewProxy("misc", "DataMover"));
  vtkSMPropertyHelper(proxy, "Producer").Set(source);
  vtkSMPropertyHelper(proxy, "PortNumber").Set(port);
  proxy->UpdateVTKObjects();
  proxy->InvokeCommand("Execute");
  auto* mover = vtkPVDataMover::SafeDownCast(proxy->GetClientSideObject());
  for (unsigned i = 0; i < mover->GetNumberOfDataSets(); ++i) {
    auto* table = vtkTable::SafeDownCast(mover->GetDataSetAtIndex(i));
    if (table == nullptr || table->GetNumberOfRows() == 0) continue;
    auto copy = vtkSmartPointer<vtkTable>::New();
    copy->DeepCopy(table);
    return copy;
  }
  return nullptr;
}

}  // namespace stokeslet::panel
