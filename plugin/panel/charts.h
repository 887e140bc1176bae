#pragma once

#include <QColor>
#include <QString>
#include <vector>

class vtkSMSourceProxy;
class vtkSMViewProxy;

namespace stokeslet::panel {

/// As ParaView numbers the styles of lines.
enum class Stroke { Dots = 0, Solid = 1, Dashed = 2 };

struct Curve {
  QString column;
  QString label;
  QColor color;
  Stroke stroke = Stroke::Solid;
};

vtkSMViewProxy* addChart(const QString& across, const QString& up, bool logarithmic);
/// Shows these columns of a table, and no others.
void plot(vtkSMSourceProxy* source, int port, vtkSMViewProxy* chart, const char* across,
          const std::vector<Curve>& curves);

}  // namespace stokeslet::panel
