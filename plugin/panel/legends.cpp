#include "legends.h"

#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqPipelineSource.h>
#include <pqServer.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <pqView.h>
#include <vtkDataObject.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkSMViewProxy.h>

#include <QSet>
#include <QTimer>
#include <array>
#include <cmath>
#include <map>

#include "paraview_versions.h"
#include "proxies.h"

namespace stokeslet::panel {
namespace {

using Range = std::array<double, 2>;

vtkSMProxy* colorsOf(vtkSMProxy* representation) {
  return ColorMaps::GetUsingScalarColoring(representation)
             ? vtkSMPropertyHelper(representation, "LookupTable").GetAsProxy()
             : nullptr;
}

Range rangeOf(const std::vector<vtkSMProxy*>& representations) {
  Range range{HUGE_VAL, -HUGE_VAL};
  for (vtkSMProxy* shown : representations) {
    vtkPVArrayInformation* array = ColorMaps::GetArrayInformationForColorArray(shown);
    if (array == nullptr) continue;
    const double* own = array->GetComponentRange(array->GetNumberOfComponents() > 1 ? -1 : 0);
    range = {std::min(range[0], own[0]), std::max(range[1], own[1])};
  }
  return range;
}

void rescale(vtkSMProxy* colors, const Range& range) {
  vtkSMTransferFunctionProxy::RescaleTransferFunction(colors, range.data());
  vtkSMTransferFunctionProxy::RescaleTransferFunction(
      vtkSMPropertyHelper(colors, "ScalarOpacityFunction", true).GetAsProxy(), range.data());
}

// The representations of the plugin's filters that share one colour map.
struct Legend {
  std::vector<pqDataRepresentation*> shown;
  QString array;
};

void fitRange(vtkSMProxy* colors, const Legend& legend) {
  std::vector<vtkSMProxy*> proxies;
  bool inTime = false;
  for (pqDataRepresentation* shown : legend.shown) {
    proxies.push_back(shown->getProxy());
    inTime = inTime || shown->getInputDataInformation()->GetNumberOfTimeSteps() > 1;
  }
  const Range range = rangeOf(proxies);
  // The range is refitted only when the data's range changes, so that a range which the user has
  // chosen is kept.
  const QString data = QString("%1 %2").arg(range[0]).arg(range[1]);
  QObject* owner = legend.shown.front();
  const QByteArray key = "stokesFitted" + legend.array.toUtf8();
  const QVariant before = owner->property(key);
  if (before == data || (inTime && before.isValid()) || !(range[1] > range[0])) return;
  owner->setProperty(key, data);
  if (owner->property("stokesLoaded").toBool() && !before.isValid()) return;
  if (numberOf(colors, "AutomaticRescaleRangeMode") < 0) return;
  if (legend.array == "Error" && kindOf(legend.shown.front()->getInput()) == "StokesError") {
    fitLogScale(proxies);
  } else if (numberOf(colors, "UseLogScale") == 0 && numberOf(colors, "VectorMode") == 0) {
    // Stress scales start at 0. Otherwise the noise in the last digits of a uniform field would
    // span all the colours.
    rescale(colors,
            {legend.array == "Traction" || legend.array == "ShearStress" ? 0 : range[0], range[1]});
  }
}

QString titleOf(const Legend& legend, pqView* view) {
  QSet<QString> units;
  QSet<int> frames;
  for (pqDataRepresentation* shown : legend.shown) {
    if (shown->getView() != view) continue;
    vtkSMSourceProxy* source = shown->getInput()->getSourceProxy();
    units << QString::fromStdString(unitsOf(source).label(legend.array.toStdString()));
    frames << (numberOf(source, "Frame") == 0 ? -1 : qRound(numberOf(source, "FrameBody")));
  }
  QString title = legend.array;
  if ((title == "Speed" || title == "Velocity") && frames != QSet<int>{-1})
    title += frames.size() > 1 ? " in mixed frames" : QString(" past body %1").arg(*frames.begin());
  const QString unit = units.size() > 1 ? "mixed units" : *units.begin();
  return unit.isEmpty() ? title : title + " (" + unit + ")";
}

// Returns whether the title has changed.
bool updateTitle(vtkSMProxy* colors, const Legend& legend, pqView* view) {
  vtkSMProxy* bar =
      vtkSMTransferFunctionProxy::FindScalarBarRepresentation(colors, view->getProxy());
  if (bar == nullptr) return false;
  // A title that the user wrote is kept.
  const QString now = vtkSMPropertyHelper(bar, "Title").GetAsString();
  const bool ours = now == legend.array || now.startsWith(legend.array + " (") ||
                    now.startsWith(legend.array + " past body") ||
                    now.startsWith(legend.array + " in mixed frames");
  const QString title = titleOf(legend, view);
  if (!ours || now == title) return false;
  vtkSMPropertyHelper(bar, "Title").Set(title.toUtf8().data());
  if (numberOf(colors, "VectorMode") == 0) vtkSMPropertyHelper(bar, "ComponentTitle").Set("");
  bar->UpdateVTKObjects();
  return true;
}

void updateLegends(QTimer& timer) {
  std::map<vtkSMProxy*, Legend> legends;
  const pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  for (auto* shown : model->findItems<pqDataRepresentation*>()) {
    // Progress reports run the event loop in the middle of a solve.
    if (shown->getServer()->isProgressPending()) return timer.start(100);
    pqPipelineSource* source = shown->getInput();
    if (source == nullptr || !shown->isVisible() || shown->getView() == nullptr ||
        !kindOf(source).startsWith("Stokes") || source->getSMName().startsWith("Explorer"))
      continue;
    vtkSMProxy* colors = colorsOf(shown->getProxy());
    if (colors == nullptr) continue;
    legends[colors].shown.push_back(shown);
    legends[colors].array =
        vtkSMPropertyHelper(shown->getProxy(), "ColorArrayName").GetInputArrayNameToProcess();
  }
  const pqScopedUndoExclude notToUndo;
  for (const auto& [colors, legend] : legends) {
    const vtkMTimeType before = colors->GetMTime();
    fitRange(colors, legend);
    for (pqDataRepresentation* shown : legend.shown) {
      if (updateTitle(colors, legend, shown->getView()) || colors->GetMTime() != before)
        shown->renderViewEventually();
    }
  }
}

}  // namespace

Units unitsOf(vtkSMSourceProxy* source) {
  vtkPVArrayInformation* unit = fieldArrayOf(source, "StokesLengthUnit");
  const double code = unit != nullptr ? unit->GetComponentRange(0)[0] : 0;
  return Units(static_cast<LengthUnit>(qBound(0, qRound(code), 5)));
}

void colorBy(vtkSMProxy* representation, vtkSMViewProxy* view, const char* array, bool onCells,
             const QString& colorMap) {
  ColorMaps::SetScalarColoring(representation, array,
                               onCells ? vtkDataObject::CELL : vtkDataObject::POINT);
  if (colorMap != array) {
    vtkSMPropertyHelper(representation, "LookupTable")
        .Set(vtkNew<vtkSMTransferFunctionManager>()->GetColorTransferFunction(
            qPrintable(colorMap), view->GetSessionProxyManager()));
    representation->UpdateVTKObjects();
  }
  ColorMaps::SetScalarBarVisibility(representation, view, true);
  vtkNew<vtkSMTransferFunctionManager>()->UpdateScalarBars(
      view, vtkSMTransferFunctionManager::HIDE_UNUSED_SCALAR_BARS);
}

void fitLogScale(const std::vector<vtkSMProxy*>& representations) {
  const Range range = rangeOf(representations);
  vtkSMProxy* colors = colorsOf(representations.front());
  if (colors == nullptr || !(range[1] > 0)) return;
  rescale(colors, {qBound(1e-3 * range[1], range[0], 0.5 * range[1]), range[1]});
  if (numberOf(colors, "UseLogScale") != 0) return;
  vtkSMTransferFunctionProxy::MapControlPointsToLogSpace(colors);
  change(colors, [](vtkSMProxy* proxy) { vtkSMPropertyHelper(proxy, "UseLogScale").Set(1); });
}

vtkSMProxy* layLegend(vtkSMProxy* representation, vtkSMViewProxy* view) {
  vtkSMProxy* bar =
      vtkSMTransferFunctionProxy::FindScalarBarRepresentation(colorsOf(representation), view);
  if (bar == nullptr) return nullptr;
  vtkSMPropertyHelper(bar, "AutoOrient").Set(0);
  vtkSMPropertyHelper(bar, "Orientation").Set("Horizontal");
  vtkSMPropertyHelper(bar, "WindowLocation").Set("Lower Center");
  vtkSMPropertyHelper(bar, "ScalarBarLength").Set(0.7);
  bar->UpdateVTKObjects();
  return bar;
}

void placeLegend(vtkSMProxy* representation, vtkSMViewProxy* view, const QString& title) {
  vtkSMProxy* bar = layLegend(representation, view);
  if (bar == nullptr) return;
  vtkSMPropertyHelper(bar, "Title").Set(title.toUtf8().data());
  // The legend has room for labels only at its ends and its middle.
  const vtkSMPropertyHelper points(colorsOf(representation), "RGBPoints");
  const double middle =
      std::sqrt(points.GetAsDouble(0) * points.GetAsDouble(points.GetNumberOfElements() - 4));
  vtkSMPropertyHelper(bar, "UseCustomLabels").Set(1);
  const double label = QString::number(middle, 'g', 1).toDouble();
  vtkSMPropertyHelper(bar, "CustomLabels").Set(&label, 1);
  bar->UpdateVTKObjects();
}

void watchLegends(QObject* owner) {
  auto* timer = new QTimer(owner);
  timer->setSingleShot(true);
  QObject::connect(timer, &QTimer::timeout, owner, [timer] { updateLegends(*timer); });
  const auto later = [timer] { timer->start(0); };
  const pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  QObject::connect(model, &pqServerManagerModel::dataUpdated, owner, later);
  QObject::connect(
      model, &pqServerManagerModel::representationAdded, owner,
      [owner, later](pqRepresentation* added) {
        auto* shown = qobject_cast<pqDataRepresentation*>(added);
        if (shown == nullptr) return;
        shown->setProperty("stokesLoaded", pqApplicationCore::instance()->isLoadingState());
        QObject::connect(shown, &pqRepresentation::visibilityChanged, owner, later);
        QObject::connect(shown, &pqDataRepresentation::colorArrayNameModified, owner, later);
        later();
      });
}

}  // namespace stokeslet::panel
