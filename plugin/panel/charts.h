// Creates ParaView line charts, and plots table columns in them.
#pragma once

#include <QColor>
#include <QString>
#include <vector>

class vtkSMSourceProxy;
class vtkSMViewProxy;

namespace stokeslet::panel {

/// The style of a curve. The values are those of ParaView's `SeriesLineStyle`.
enum class Stroke { Dots = 0, Solid = 1, Dashed = 2 };

/// A table column to plot, and its appearance.
struct Curve {
  QString column;
  QString label;
  QColor color;
  Stroke stroke = Stroke::Solid;
};

/// Creates a chart view. `across` and `up` are the titles of the horizontal and vertical axes.
vtkSMViewProxy* addChart(const QString& across, const QString& up, bool logarithmic);
/// Plots these columns of a table against the column `across`, and hides all other columns.
void plot(vtkSMSourceProxy* source, int port, vtkSMViewProxy* chart, const char* across,
          const std::vector<Curve>& curves);

}  // namespace stokeslet::panel
