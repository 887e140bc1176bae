#pragma once

#include <QString>
#include <vector>

#include "stokeslet/base/units.h"

class QObject;
class vtkSMProxy;
class vtkSMSourceProxy;
class vtkSMViewProxy;

namespace stokeslet::panel {

/// `colorMap` names the map to use. ParaView's choice is the array's name, which all views share.
void colorBy(vtkSMProxy* representation, vtkSMViewProxy* view, const char* array, bool onCells,
             const QString& colorMap);
/// The units of a source's results.
Units unitsOf(vtkSMSourceProxy* source);
/// Fits a logarithmic scale to the array that colours these, over at most three decades.
void fitLogScale(const std::vector<vtkSMProxy*>& representations);
/// Lays the legend along the foot of the view. Returns it, or null if there is none.
vtkSMProxy* layLegend(vtkSMProxy* representation, vtkSMViewProxy* view);
/// The same for a logarithmic one, with a title.
void placeLegend(vtkSMProxy* representation, vtkSMViewProxy* view, const QString& title);

/// Keeps the ranges and the titles of our arrays' legends true, for as long as `owner` lives.
void watchLegends(QObject* owner);

}  // namespace stokeslet::panel
