#pragma once

#include <QColor>
#include <QString>
#include <vector>

class vtkSMSourceProxy;
class vtkSMViewProxy;

namespace stokeslet::panel {

struct Curve {
  QString column;
  QString label;
  QColor color;
  bool isMark = false;  ///< large points, and no line
};

vtkSMViewProxy* addChart(const QString& across, const QString& up, bool logarithmic);
/// Shows these columns of a table, and no others.
void plot(vtkSMSourceProxy* source, int port, vtkSMViewProxy* chart, const char* across,
          const std::vector<Curve>& curves);

}  // namespace stokeslet::panel
