#include "proxies.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqPipelineFilter.h>
#include <pqRenderView.h>
#include <pqServer.h>
#include <pqServerManagerModel.h>
#include <pqTimeKeeper.h>
#include <pqUndoStack.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataMover.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTrace.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>
#include <vtkTable.h>

#include <QTimer>
#include <algorithm>
#include <array>

#include "paraview_versions.h"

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

QString kindOf(pqPipelineSource* source) { return source->getProxy()->GetXMLName(); }

pqPipelineSource* sourceOf(vtkSMProxy* proxy) {
  return pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(proxy);
}

bool isApplied(pqPipelineSource* source) {
  return source != nullptr && source->modifiedState() != pqProxy::UNINITIALIZED;
}

pqPipelineSource* sourceBehind(pqPipelineSource* source, const QStringList& kinds) {
  while (source != nullptr && !kinds.contains(kindOf(source))) {
    auto* filter = qobject_cast<pqPipelineFilter*>(source);
    const bool fed = filter != nullptr && filter->getNumberOfInputs("Input") > 0;
    source = fed ? filter->getInput("Input", 0)->getSource() : nullptr;
  }
  return source;
}

pqPipelineSource* solveBehind(pqPipelineSource* source) {
  return sourceBehind(source, {"StokesSolve", "StokesForward", "StokesResistance",
                               "StokesTrajectory", "StokesPermeability"});
}

// ParaView updates only what a view shows, and no view shows a resistance table.
void bringUpToDate(pqPipelineSource& solve) {
  const double now = solve.getServer()->getTimeKeeper()->getTime();
  // An update to a given time always signals new data, so it is requested only once for each time.
  if (solve.property("stokesTime") == QVariant(now))
    return solve.getSourceProxy()->UpdatePipeline();
  solve.setProperty("stokesTime", now);
  solve.updatePipeline();
}

void followPipeline(QTimer& timer, QObject* owner, const std::function<void()>& refresh) {
  // The refresh is deferred, since the pipeline is still executing when it emits its signals.
  timer.setSingleShot(true);
  QObject::connect(&timer, &QTimer::timeout, owner, [&timer, refresh] {
    // Progress reports run the event loop in the middle of a solve.
    pqServer* server = pqActiveObjects::instance().activeServer();
    if (server != nullptr && server->isProgressPending()) return timer.start(100);
    refresh();
  });
  const auto later = [&timer] { timer.start(); };
  QObject::connect(&pqActiveObjects::instance(), &pqActiveObjects::portChanged, owner, later);
  QObject::connect(&pqActiveObjects::instance(), &pqActiveObjects::selectionChanged, owner, later);
  pqApplicationCore* core = pqApplicationCore::instance();
  QObject::connect(core->getServerManagerModel(), &pqServerManagerModel::dataUpdated, owner, later);
  QObject::connect(core->getServerManagerModel(), &pqServerManagerModel::modifiedStateChanged,
                   owner, later);
  const auto followUndo = [owner, later](pqUndoStack* stack) {
    if (stack != nullptr) QObject::connect(stack, &pqUndoStack::stackChanged, owner, later);
  };
  followUndo(core->getUndoStack());
  QObject::connect(core, &pqApplicationCore::undoStackChanged, owner, followUndo);
  later();
}

QList<pqOutputPort*> selectedPorts() {
  const pqActiveObjects& active = pqActiveObjects::instance();
  QList<pqOutputPort*> ports;
  for (pqServerManagerModelItem* item : active.selection()) {
    auto* source = qobject_cast<pqPipelineSource*>(item);
    auto* port = source != nullptr ? source->getOutputPort(0) : qobject_cast<pqOutputPort*>(item);
    if (port != nullptr && !ports.contains(port)) ports << port;
  }
  if (active.activePort() != nullptr && !ports.contains(active.activePort()))
    ports << active.activePort();
  std::stable_sort(ports.begin(), ports.end(), [](pqOutputPort* a, pqOutputPort* b) {
    return a->getSourceProxy()->GetGlobalID() < b->getSourceProxy()->GetGlobalID();
  });
  return ports;
}

double numberOf(vtkSMProxy* proxy, const char* property, double otherwise) {
  const vtkSMPropertyHelper helper(proxy, property, true);
  return helper.GetNumberOfElements() > 0 ? helper.GetAsDouble() : otherwise;
}

vtkPVArrayInformation* fieldArrayOf(vtkSMSourceProxy* source, const char* name) {
  return source->GetDataInformation(0)->GetFieldDataInformation()->GetArrayInformation(name);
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
  if (shown != nullptr && ColorMaps::GetUsingScalarColoring(shown))
    ColorMaps::SetScalarBarVisibility(shown, view, true);
  return shown;
}

void zoomTo(vtkSMViewProxy* view, const vtkBoundingBox& box) {
  auto* camera = vtkSMRenderViewProxy::SafeDownCast(view);
  if (camera == nullptr || box.IsValid() == 0) return;
  std::array<double, 6> bounds{};
  box.GetBounds(bounds.data());
  camera->ResetCamera(bounds.data(), true);
  std::array<double, 3> center{};
  box.GetCenter(center.data());
  vtkSMPropertyHelper(view, "CenterOfRotation").Set(center.data(), 3);
  view->UpdateVTKObjects();
}

vtkBoundingBox boundsOf(vtkSMSourceProxy* source, int port) {
  return {source->GetDataInformation(port)->GetBounds()};
}

vtkSMViewLayoutProxy* addLayout(const char* name) {
  const auto layout = vtk::TakeSmartPointer(vtkSMViewLayoutProxy::SafeDownCast(
      pqActiveObjects::instance().proxyManager()->NewProxy("misc", "ViewLayout")));
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  controller->InitializeProxy(layout);
  controller->RegisterLayoutProxy(layout, name);
  return layout;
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
