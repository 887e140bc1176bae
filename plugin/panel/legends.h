#pragma once

#include <QString>
#include <vector>

class QObject;
class vtkSMProxy;
class vtkSMViewProxy;

namespace stokeslet::panel {

void colorBy(vtkSMProxy* representation, vtkSMViewProxy* view, const char* array, bool onCells);
/// Fits a logarithmic scale to the array that colours these, over at most three decades.
void fitLogScale(const std::vector<vtkSMProxy*>& representations);
/// Lays the legend along the foot of the view.
void placeLegend(vtkSMProxy* representation, vtkSMViewProxy* view, const QString& title);

/// Keeps the ranges and the titles of our arrays' legends true, for as long as `owner` lives.
void watchLegends(QObject* owner);

}  // namespace stokeslet::panel
