// Stores and loads a mesh's exact shape and its periodic cell as arrays.
#pragma once

#include "frontend/arrays.h"
#include "geometry/mesh/combine.h"

namespace stokeslet {

/// The name of the point array that holds the direction in which a pressure adds to a periodic
/// surface's traction.
constexpr const char* kPressureNormal = "PressureNormal";
constexpr const char* kShapeArray = "StokesShape";
constexpr const char* kStoredGradient = "StokesMeanPressureGradient";

void storePeriods(const Periods& periods, const Arrays& data);
/// The periodic cell of a packing or a solved surface, if it has one.
std::optional<Periods> loadPeriods(const Arrays& data);

/// Records a generated mesh's exact shape, so that curved elements can use it.
void storeShape(const KnownShape& shape, const Arrays& data);
KnownShape loadShape(const Arrays& data);

}  // namespace stokeslet
