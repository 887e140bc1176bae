#pragma once

#include <vtkDataObject.h>

#include "stokeslet/base/units.h"

namespace stokeslet {

/// Those of a solved surface, which may be one block of `data`.
Units loadUnits(vtkDataObject* data);

/// Says in the field data which unit of length an output has, and labels its arrays.
void labelUnits(const Units& units, vtkDataObject& output);

}  // namespace stokeslet
