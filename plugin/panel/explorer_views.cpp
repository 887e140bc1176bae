#include "explorer_views.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqLinksModel.h>
#include <pqObjectBuilder.h>
#include <pqServerManagerModel.h>
#include <pqView.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <array>

#include "charts.h"
#include "legends.h"
#include "proxies.h"
#include "table_text.h"

namespace stokeslet::panel {
namespace {

constexpr const char* kLayoutName = "Error explorer";
constexpr const char* kLinkName = "Explorer cameras";

vtkSMViewLayoutProxy* findLayout() {
  return vtkSMViewLayoutProxy::SafeDownCast(
      pqActiveObjects::instance().proxyManager()->GetProxy("layouts", kLayoutName));
}

pqView* viewOf(vtkSMProxy* proxy) {
  return pqApplicationCore::instance()->getServerManagerModel()->findItem<pqView*>(proxy);
}

// The explorer's views of one type, in the order of the layout's cells.
std::vector<vtkSMViewProxy*> viewsOfKind(const QString& kind) {
  std::vector<vtkSMViewProxy*> views;
  vtkSMViewLayoutProxy* layout = findLayout();
  if (layout == nullptr) return views;
  for (vtkSMViewProxy* view : layout->GetViews()) {
    if (view->GetXMLName() == kind) views.push_back(view);
  }
  return views;
}

// Labels the ε axis. A chart applies custom labels to a logarithmic axis only after it has drawn
// that axis once.
void labelEpsilons(vtkSMViewProxy* chart) {
  if (numberOf(chart, "BottomAxisUseCustomLabels") != 0) return;
  viewOf(chart)->forceRender();
  change(chart, [](vtkSMProxy* view) {
    vtkSMPropertyHelper(view, "BottomAxisUseCustomLabels").Set(1);
    vtkSMStringVectorProperty::SafeDownCast(view->GetProperty("BottomAxisLabels"))
        ->SetElements(std::vector<std::string>{"1e-5", "0", "1e-4", "1e-4", "1e-3", "1e-3", "1e-2",
                                               "0.01", "0.1", "0.1"});
  });
}

void openViews(int fields, bool charts) {
  closeExplorerViews();
  vtkSMViewLayoutProxy* layout = addLayout(kLayoutName);
  // Two render views go side by side above the charts. A single one goes beside the charts.
  int field = 0;
  if (charts) {
    field = fields > 1 ? layout->SplitVertical(0, 0.55) : layout->SplitHorizontal(0, 0.56);
    const int chart = fields > 1 ? layout->SplitHorizontal(field + 1, 0.5)
                                 : layout->SplitVertical(field + 1, 0.5);
    layout->AssignView(chart, addChart("h", "Error", true));
    layout->AssignView(chart + 1, addChart("epsilon", "Error", true));
  }
  if (fields > 1) field = layout->SplitHorizontal(field, 0.5);
  std::vector<vtkSMViewProxy*> views;
  for (int i = 0; i < fields; ++i) {
    layout->AssignView(field + i, views.emplace_back(addView("RenderView")));
    change(views.back(), [](vtkSMProxy* view) {
      vtkSMPropertyHelper(view, "CameraPosition").Set(std::array<double, 3>{-3, -10, 3}.data(), 3);
      vtkSMPropertyHelper(view, "CameraViewUp").Set(std::array<double, 3>{0, 0, 1}.data(), 3);
      vtkSMPropertyHelper(view, "OrientationAxesVisibility").Set(0);
    });
  }
  if (fields > 1)
    pqApplicationCore::instance()->getLinksModel()->addCameraLink(kLinkName, views[0], views[1]);
}

void drawCurves(const Exploration& wanted, const std::vector<ExplorerSide>& sides) {
  const std::vector<vtkSMViewProxy*> charts = viewsOfKind("XYChartView");
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const QColor color = i == 0 ? QColor(30, 90, 190) : QColor(220, 110, 0);
    // The second curve is dashed, since two methods may have the same curve.
    const Curve line{"Error", kMethods[wanted.methods[i]], color,
                     i == 0 ? Stroke::Solid : Stroke::Dashed};
    plot(sides[i].againstSpacing, 0, charts[0], "h", {line});
    plot(sides[i].againstEpsilon, 0, charts[1], "Regularization", {line});
    plot(sides[i].field, 3, charts[0], "h", {{"Error", "", color, Stroke::Dots}});
    plot(sides[i].field, 3, charts[1], "Regularization", {{"Error", "", color, Stroke::Dots}});
  }
  labelEpsilons(charts[1]);
}

}  // namespace

void closeExplorerViews() {
  pqApplicationCore* core = pqApplicationCore::instance();
  core->getLinksModel()->removeLink(kLinkName);
  vtkSMViewLayoutProxy* layout = findLayout();
  if (layout == nullptr) return;
  for (vtkSMViewProxy* view : layout->GetViews()) core->getObjectBuilder()->destroy(viewOf(view));
  core->getObjectBuilder()->destroy(core->getServerManagerModel()->findItem<pqProxy*>(layout));
}

void drawExploration(const Exploration& wanted, const std::vector<ExplorerSide>& sides) {
  const bool ownMesh = wanted.reference == kOwnMesh;
  if (viewsOfKind("RenderView").size() != sides.size() ||
      viewsOfKind("XYChartView").size() != (ownMesh ? 0 : 2))
    openViews(static_cast<int>(sides.size()), !ownMesh);
  if (!ownMesh) drawCurves(wanted, sides);
  const char* error = wanted.relative ? "RelativeError" : "Error";
  const char* array = ownMesh ? "Residual" : error;
  const std::vector<vtkSMViewProxy*> views = viewsOfKind("RenderView");
  std::vector<vtkSMProxy*> shown;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    sides[i].field->UpdatePipeline();
    for (int port = 0; port < (ownMesh ? 1 : 2); ++port) {
      shown.push_back(display(sides[i].field, port, views[i]));
      colorBy(shown.back(), views[i], array, ownMesh, QString("Explorer") + array);
    }
  }
  vtkBoundingBox box = boundsOf(sides[0].field, 0);
  if (!ownMesh) box.AddBox(boundsOf(sides[0].field, 1));
  const QString subject = QString("%1 %2").arg(wanted.reference).arg(box.GetMaxLength(), 0, 'g', 1);
  pqView* first = viewOf(views[0]);
  const bool isNew = first->property("stokesSubject") != subject;
  first->setProperty("stokesSubject", subject);
  for (vtkSMViewProxy* view : views) view->Update();
  if (isNew || !wanted.holdColors) fitLogScale(shown);
  for (std::size_t i = 0; i < views.size(); ++i)
    placeLegend(shown.front(), views[i],
                kMethods[wanted.methods[i]] + ": " + withUnit(array, unitsOf(sides[i].field)));
  box.ScaleAboutCenter(1.25);
  for (vtkSMViewProxy* view : views) {
    if (isNew) zoomTo(view, box);
  }
  for (vtkSMViewProxy* view : findLayout()->GetViews()) {
    viewOf(view)->cancelPendingRenders();
    viewOf(view)->forceRender();
  }
}

}  // namespace stokeslet::panel
