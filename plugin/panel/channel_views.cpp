#include "channel_views.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqLinksModel.h>
#include <pqPipelineSource.h>
#include <pqView.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <algorithm>
#include <array>

#include "legends.h"
#include "proxies.h"
#include "scenery.h"

namespace stokeslet::panel {
namespace {

// Points the camera along the box's shortest side, with its longest side horizontal in the view.
void lookAtFlatSide(vtkSMViewProxy* view, const vtkBoundingBox& box) {
  std::array<int, 3> axes{2, 1, 0};
  std::stable_sort(axes.begin(), axes.end(),
                   [&](int a, int b) { return box.GetLength(a) < 0.9 * box.GetLength(b); });
  for (int k = 0; k < 3; ++k) {
    vtkSMPropertyHelper(view, "CameraFocalPoint").Set(k, 0.0);
    vtkSMPropertyHelper(view, "CameraPosition").Set(k, k == axes[0] ? 1.0 : 0.0);
    vtkSMPropertyHelper(view, "CameraViewUp").Set(k, k == axes[1] ? 1.0 : 0.0);
  }
  view->UpdateVTKObjects();
  vtkBoundingBox roomy = box;
  roomy.ScaleAboutCenter(1.3);
  zoomTo(view, roomy);
}

void showFaintly(vtkSMSourceProxy* solved, vtkSMViewProxy* view) {
  vtkSMProxy* shown = vtkNew<vtkSMParaViewPipelineControllerWithRendering>()->Show(solved, 0, view);
  change(shown, [](vtkSMProxy* proxy) {
    vtkSMPropertyHelper(proxy, "ColorArrayName").SetInputArrayToProcess(0, "");
    vtkSMPropertyHelper(proxy, "Opacity").Set(0.15);
  });
}

}  // namespace

void addChannel() {
  pqOutputPort* wall = pqActiveObjects::instance().activePort();
  if (wall == nullptr) return;
  vtkSMViewProxy* view = renderView()->getViewProxy();
  vtkSMSourceProxy* channel =
      addToPipeline("StokesChannel", wall->getSourceProxy(), wall->getPortNumber());
  display(channel, 0, view);
  // If there are no ports yet, the wall stays visible so that the user can pick them on it.
  if (boundsOf(channel).IsValid() == 0) return;
  vtkNew<vtkSMParaViewPipelineControllerWithRendering>()->Hide(wall->getSourceProxy(),
                                                               wall->getPortNumber(), view);
}

pqPipelineSource* solveChannel(pqPipelineSource* channel) {
  const QList<pqOutputPort*> selected = selectedPorts();
  if (selected.size() == 1 && selected[0] == channel->getOutputPort(1))
    pqActiveObjects::instance().setActivePort(channel->getOutputPort(0));
  return solveSelectedSurfaces();
}

void showChannel(pqPipelineSource* solve) {
  vtkSMSourceProxy* solved = solve != nullptr ? solve->getSourceProxy() : nullptr;
  if (solved == nullptr || fieldArrayOf(solved, "StokesPortFlowRates") == nullptr) return;
  vtkSMViewLayoutProxy* layout = addLayout(solve->getSMName().toUtf8());
  const int top = layout->SplitVertical(0, 0.5);
  const std::array<int, 2> lefts{layout->SplitHorizontal(top, 0.5),
                                 layout->SplitHorizontal(top + 1, 0.5)};
  std::vector<vtkSMViewProxy*> views;
  for (int cell = 0; cell < 4; ++cell) {
    views.push_back(addView("RenderView"));
    layout->AssignView(lefts.at(cell / 2) + cell % 2, views.back());
  }
  const auto loosen = [](vtkSMProxy* proxy) { vtkSMPropertyHelper(proxy, "Tolerance").Set(1e-4); };
  vtkSMSourceProxy* slice = makeSlice(solve);
  change(slice, loosen);
  const std::array<vtkSMSourceProxy*, 4> sources{
      solved, solved, slice, addToPipeline("StokesStreamlines", solved, 0, loosen)};
  const std::array<const char*, 4> arrays{"ShearStress", "Pressure", "Speed", "ResidenceTime"};
  for (int cell = 0; cell < 4; ++cell) {
    if (cell >= 2) showFaintly(solved, views[cell]);
    vtkSMProxy* shown = display(sources.at(cell), 0, views[cell]);
    change(shown,
           [](vtkSMProxy* proxy) { vtkSMPropertyHelper(proxy, "Representation").Set("Surface"); });
    colorBy(shown, views[cell], arrays.at(cell), cell == 3, arrays.at(cell));
    layLegend(shown, views[cell]);
    lookAtFlatSide(views[cell], boundsOf(solved));
  }
  for (int cell = 1; cell < 4; ++cell) {
    pqApplicationCore::instance()->getLinksModel()->addCameraLink(
        QString("Channel camera %1").arg(views[cell]->GetGlobalID()), views[0], views[cell]);
  }
  pqActiveObjects::instance().setActiveSource(solve);
}

}  // namespace stokeslet::panel
