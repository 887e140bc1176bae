// Colours representations by an array, and manages the ranges, titles and positions of colour
// legends.
#pragma once

#include <QString>
#include <vector>

#include "base/units.h"

class QObject;
class vtkSMProxy;
class vtkSMSourceProxy;
class vtkSMViewProxy;

namespace stokeslet::panel {

/// Colours a representation by an array, and shows its legend. `colorMap` names the colour map.
/// ParaView's default is the map named after the array, which all views share.
void colorBy(vtkSMProxy* representation, vtkSMViewProxy* view, const char* array, bool onCells,
             const QString& colorMap);
/// The units of a source's results.
Units unitsOf(vtkSMSourceProxy* source);
/// Fits a logarithmic scale to the array that colours these representations, over at most three
/// decades.
void fitLogScale(const std::vector<vtkSMProxy*>& representations);
/// Places the legend horizontally at the bottom of the view. Returns it, or null if there is none.
vtkSMProxy* layLegend(vtkSMProxy* representation, vtkSMViewProxy* view);
/// Places a logarithmic legend as `layLegend` does, and sets its title.
void placeLegend(vtkSMProxy* representation, vtkSMViewProxy* view, const QString& title);

/// Keeps the ranges and titles of the legends of the plugin's arrays up to date, for as long as
/// `owner` lives.
void watchLegends(QObject* owner);

}  // namespace stokeslet::panel
