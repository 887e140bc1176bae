#include "charts.h"

#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMViewProxy.h>

#include <map>

#include "proxies.h"

namespace stokeslet::panel {

vtkSMViewProxy* addChart(const QString& across, const QString& up, bool logarithmic) {
  vtkSMViewProxy* chart = addView("XYChartView");
  change(chart, [&](vtkSMProxy* view) {
    vtkSMPropertyHelper(view, "BottomAxisTitle").Set(across.toUtf8().data());
    vtkSMPropertyHelper(view, "LeftAxisTitle").Set(up.toUtf8().data());
    for (const std::string axis : {"BottomAxis", "LeftAxis"}) {
      vtkSMPropertyHelper(view, (axis + "LogScale").c_str()).Set(logarithmic ? 1 : 0);
      vtkSMPropertyHelper(view, (axis + "TitleFontSize").c_str()).Set(14);
    }
    vtkSMPropertyHelper(view, "LegendLocation").Set(logarithmic ? 0 : 1);
  });
  return chart;
}

void plot(vtkSMSourceProxy* source, int port, vtkSMViewProxy* chart, const char* across,
          const std::vector<Curve>& curves) {
  vtkSMProxy* shown = display(source, port, chart);
  if (shown == nullptr) return;
  std::map<std::string, std::vector<std::string>> lists;
  const vtkSMPropertyHelper before(shown, "SeriesVisibility");
  std::map<std::string, bool> visible;
  for (unsigned i = 0; i < before.GetNumberOfElements(); i += 2)
    visible[before.GetAsString(i)] = false;
  for (const Curve& curve : curves) {
    const std::string column = curve.column.toStdString();
    const auto add = [&](const char* name, const std::vector<std::string>& values) {
      lists[name].push_back(column);
      lists[name].insert(lists[name].end(), values.begin(), values.end());
    };
    const auto text = [](double value) { return QString::number(value).toStdString(); };
    visible[column] = true;
    add("SeriesLabel", {curve.label.toStdString()});
    add("SeriesColor",
        {text(curve.color.redF()), text(curve.color.greenF()), text(curve.color.blueF())});
    add("SeriesLineStyle", {std::to_string(static_cast<int>(curve.stroke))});
    add("SeriesMarkerStyle", {curve.stroke == Stroke::Dots ? "4" : "0"});
    add("SeriesMarkerSize", {"13"});
  }
  for (const auto& [column, on] : visible)
    lists["SeriesVisibility"].insert(lists["SeriesVisibility"].end(), {column, on ? "1" : "0"});
  change(shown, [&](vtkSMProxy* series) {
    vtkSMPropertyHelper(series, "UseIndexForXAxis").Set(0);
    vtkSMPropertyHelper(series, "XArrayName").Set(across);
    for (const auto& [name, values] : lists)
      vtkSMStringVectorProperty::SafeDownCast(series->GetProperty(name.c_str()))
          ->SetElements(values);
  });
}

}  // namespace stokeslet::panel
