// Reads and writes the units of VTK data objects.
#pragma once

#include <vtkDataObject.h>

#include "base/units.h"

namespace stokeslet {

/// The units of a solved surface, which may be one block of `data`.
Units loadUnits(vtkDataObject* data);

/// Records in the field data an output's unit of length and the units of its arrays.
void labelUnits(const Units& units, vtkDataObject& output);

}  // namespace stokeslet
