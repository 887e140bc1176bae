#include "scenery.h"

#include <pqActiveObjects.h>
#include <pqAnimationManager.h>
#include <pqAnimationScene.h>
#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqPVApplicationCore.h>
#include <pqPipelineSource.h>
#include <vtkDataArray.h>
#include <vtkMath.h>
#include <vtkPVArrayInformation.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>
#include <vtkTable.h>

#include <QTimer>
#include <algorithm>
#include <array>

#include "charts.h"
#include "legends.h"
#include "proxies.h"
#include "table_text.h"

namespace stokeslet::panel {
namespace {

constexpr const char* kWallToDraw = "stokesWallToDraw";
constexpr const char* kCellToDraw = "stokesCellToDraw";

void placeWall(vtkSMProxy* solve) {
  vtkBoundingBox box;
  const vtkSMPropertyHelper inputs(solve, "Input");
  for (unsigned i = 0; i < inputs.GetNumberOfElements(); ++i) {
    box.AddBox(boundsOf(vtkSMSourceProxy::SafeDownCast(inputs.GetAsProxy(i)),
                        static_cast<int>(inputs.GetOutputPort(i))));
  }
  if (box.IsValid() == 0 || box.GetMinPoint()[2] > 0) return;
  std::array<double, 3> origin{};
  box.GetCenter(origin.data());
  origin[2] = box.GetMinPoint()[2] - box.GetMaxLength() / 4;
  vtkSMPropertyHelper(solve, "WallOrigin").Set(origin.data(), 3);
}

// Slices and streamlines share a legend, so they must use the same reference frame.
void useBodyFrame(vtkSMProxy* proxy) {
  auto* solved = vtkSMSourceProxy::SafeDownCast(vtkSMPropertyHelper(proxy, "Input").GetAsProxy());
  if (fieldArrayOf(solved, "StokesPortFlowRates") == nullptr)
    vtkSMPropertyHelper(proxy, "Frame").Set(1);
}

// Puts the slice in the plane of the container's two longest sides, with a resolution fine enough
// for the shorter of them and for the bore.
void fitToContainer(vtkSMProxy* slice, vtkSMSourceProxy* solved, double bore) {
  std::array<double, 3> sides{};
  boundsOf(solved).GetLengths(sides.data());
  std::array<double, 3> normal{};
  auto* const least = std::min_element(sides.begin(), sides.end());
  normal.at(*least < 0.9 * sides[2] ? least - sides.begin() : 2) = 1;
  vtkSMPropertyHelper(slice, "Normal").Set(normal.data(), 3);
  std::sort(sides.begin(), sides.end());
  vtkSMPropertyHelper(slice, "Resolution")
      .Set(qRound(qBound(128.0, std::max(50 / sides[1], 5 / bore) * sides[2], 600.0)));
}

// Makes a container's walls translucent, so that the flow inside is visible.
void seeThrough(pqPipelineSource* solve, vtkSMViewProxy* view) {
  if (fieldArrayOf(solve->getSourceProxy(), "StokesOpenSpace") == nullptr) return;
  if (vtkSMProxy* shown = view->FindRepresentation(solve->getSourceProxy(), 0))
    change(shown, [](vtkSMProxy* proxy) { vtkSMPropertyHelper(proxy, "Opacity").Set(0.25); });
}

// A free body's loads are rounding errors. Fixes the axis range so that they do not fill the chart.
void flattenRounding(vtkSMViewProxy* chart, vtkTable& bodies, int body, const char* quantity) {
  auto* column = vtkDataArray::SafeDownCast(bodies.GetColumnByName(quantity));
  double largest = 0;
  double natural = 0;
  for (vtkIdType row = 0; row < bodies.GetNumberOfRows(); ++row) {
    if (bodies.GetValueByName(row, "BodyId").ToInt() != body) continue;
    largest = std::max(largest, vtkMath::Norm(column->GetTuple3(row)));
    natural = std::max(natural, naturalSize(bodies, quantity, row));
  }
  if (largest >= 1e-4 * natural) return;
  change(chart, [&](vtkSMProxy* view) {
    vtkSMPropertyHelper(view, "LeftAxisUseCustomRange").Set(1);
    vtkSMPropertyHelper(view, "LeftAxisRangeMinimum").Set(-natural);
    vtkSMPropertyHelper(view, "LeftAxisRangeMaximum").Set(natural);
  });
}

}  // namespace

pqPipelineSource* solveSelectedSurfaces() {
  const QList<pqOutputPort*> surfaces = selectedPorts();
  if (surfaces.isEmpty()) return nullptr;
  vtkSMViewProxy* view = renderView()->getViewProxy();
  vtkSMSourceProxy* solved = addToPipeline(
      "StokesSolve", surfaces[0]->getSourceProxy(), surfaces[0]->getPortNumber(),
      [&](vtkSMProxy* proxy) {
        for (pqOutputPort* port : surfaces.mid(1))
          vtkSMPropertyHelper(proxy, "Input").Add(port->getSourceProxy(), port->getPortNumber());
        placeWall(proxy);
      });
  for (const char* mark : {kWallToDraw, kCellToDraw}) sourceOf(solved)->setProperty(mark, true);
  display(solved, 0, view);
  for (pqOutputPort* port : surfaces) {
    vtkNew<vtkSMParaViewPipelineControllerWithRendering>()->Hide(port->getSourceProxy(),
                                                                 port->getPortNumber(), view);
  }
  return sourceOf(solved);
}

vtkSMSourceProxy* makeSlice(pqPipelineSource* solve) {
  vtkSMSourceProxy* solved = solve->getSourceProxy();
  return addToPipeline("StokesFlowGrid", solved, 0, [&](vtkSMProxy* proxy) {
    useBodyFrame(proxy);
    if (vtkPVArrayInformation* ball = fieldArrayOf(solved, "StokesOpenSpace"))
      fitToContainer(proxy, solved, ball->GetComponentRange(3)[0]);
  });
}

void addSlice(pqPipelineSource* solve) {
  vtkSMViewProxy* view = renderView()->getViewProxy();
  vtkSMSourceProxy* slice = makeSlice(solve);
  change(display(slice, 0, view),
         [](vtkSMProxy* proxy) { vtkSMPropertyHelper(proxy, "Representation").Set("Surface"); });
  seeThrough(solve, view);
}

void addStreamlines(pqPipelineSource* solve) {
  vtkSMViewProxy* view = renderView()->getViewProxy();
  display(addToPipeline("StokesStreamlines", solve->getProxy(), 0, useBodyFrame), 0, view);
  seeThrough(solve, view);
}

void addArrows(pqPipelineSource* solve) {
  vtkSMViewProxy* view = renderView()->getViewProxy();
  vtkSMSourceProxy* arrows = addToPipeline("StokesLoadArrows", solve->getProxy(), 0);
  display(arrows, 0, view);
  vtkBoundingBox box = boundsOf(solve->getSourceProxy());
  box.AddBox(boundsOf(arrows));
  box.ScaleAboutCenter(1.2);
  zoomTo(view, box);
}

void showResidual(pqPipelineSource* solve) {
  vtkSMViewProxy* view = renderView()->getViewProxy();
  colorBy(display(solve->getSourceProxy(), 0, view), view, "Residual", true, "Residual");
}

void addTiles(pqPipelineSource* solve) {
  vtkSMViewProxy* view = renderView()->getViewProxy();
  vtkSMSourceProxy* tiles = addToPipeline("StokesTile", solve->getProxy(), 0);
  display(tiles, 0, view);
  vtkNew<vtkSMParaViewPipelineControllerWithRendering>()->Hide(solve->getSourceProxy(), 0, view);
  zoomTo(view, boundsOf(tiles));
}

void playRun(pqPipelineSource* solve) {
  constexpr int kPaths = 2;
  constexpr int kContacts = 3;
  vtkSMViewProxy* view = renderView()->getViewProxy();
  vtkSMSourceProxy* run = solve->getSourceProxy();
  vtkSMProxy* bodies = display(run, 0, view);
  change(display(run, kPaths, view),
         [](vtkSMProxy* proxy) { vtkSMPropertyHelper(proxy, "LineWidth").Set(2); });
  if (numberOf(run, "MinimumGap") > 0) {
    change(bodies, [](vtkSMProxy* proxy) { vtkSMPropertyHelper(proxy, "Opacity").Set(0.4); });
    change(display(run, kContacts, view), [](vtkSMProxy* proxy) {
      constexpr std::array kYellow{1.0, 0.85, 0.0};
      vtkSMPropertyHelper(proxy, "PointSize").Set(12);
      vtkSMPropertyHelper(proxy, "RenderPointsAsSpheres").Set(1);
      vtkSMPropertyHelper(proxy, "DiffuseColor").Set(kYellow.data(), 3);
    });
  }
  vtkBoundingBox box = boundsOf(run);
  box.AddBox(boundsOf(run, kPaths));
  box.ScaleAboutCenter(1.2);
  zoomTo(view, box);
  // Start playing only after the undo step has ended.
  QTimer::singleShot(0, solve, [] {
    pqAnimationScene* scene = pqPVApplicationCore::instance()->animationManager()->getActiveScene();
    if (scene == nullptr) return;
    scene->getProxy()->InvokeCommand("GoToFirst");
    scene->getProxy()->InvokeCommand("Play");
  });
}

void addHistory(pqPipelineSource* solve, vtkTable& bodies, int body) {
  const Units units = unitsOf(bodies);
  vtkSMSourceProxy* history =
      addToPipeline("StokesHistory", solve->getProxy(), 1,
                    [&](vtkSMProxy* proxy) { vtkSMPropertyHelper(proxy, "BodyId").Set(body); });
  vtkSMViewLayoutProxy* layout = addLayout(QString("Body %1 in time").arg(body).toUtf8());
  const int top = layout->SplitVertical(0, 0.5);
  int cell = 0;
  const std::array<int, 2> lefts{layout->SplitHorizontal(top, 0.5),
                                 layout->SplitHorizontal(top + 1, 0.5)};
  for (const char* quantity : {"Force", "Torque", "Velocity", "AngularVelocity"}) {
    vtkSMViewProxy* chart = addChart(withUnit("Time", units), withUnit(quantity, units), false);
    layout->AssignView(lefts.at(cell / 2) + cell % 2, chart);
    const QString name = quantity;
    plot(history, 0, chart, "Time",
         {{name + "_X", "x", {200, 40, 40}},
          {name + "_Y", "y", {40, 150, 60}},
          {name + "_Z", "z", {40, 90, 200}}});
    flattenRounding(chart, bodies, body, quantity);
    ++cell;
  }
}

void watchNewSolves(QObject* owner) {
  QObject::connect(pqApplicationCore::instance()->getObjectBuilder(),
                   &pqObjectBuilder::filterCreated, owner, [](pqPipelineSource* made) {
                     if (solveBehind(made) != made || kindOf(made) == "StokesPermeability") return;
                     placeWall(made->getProxy());
                     made->getProxy()->UpdateVTKObjects();
                     for (const char* mark : {kWallToDraw, kCellToDraw})
                       made->setProperty(mark, kindOf(made) != "StokesResistance");
                   });
}

void drawBoundsOnce(pqPipelineSource* solve) {
  const auto draw = [solve](const char* mark, const char* property, const char* filter,
                            double opacity) {
    if (!solve->property(mark).toBool() || numberOf(solve->getProxy(), property) == 0) return;
    solve->setProperty(mark, false);
    const UndoStep step("Show the bounds of the fluid");
    change(display(addToPipeline(filter, solve->getProxy(), 0), 0, renderView()->getViewProxy()),
           [&](vtkSMProxy* proxy) { vtkSMPropertyHelper(proxy, "Opacity").Set(opacity); });
    pqActiveObjects::instance().setActiveSource(solve);
  };
  draw(kWallToDraw, "Wall", "StokesWall", 0.5);
  draw(kCellToDraw, "Periodic", "StokesCell", 1);
}

}  // namespace stokeslet::panel
