// What a mesh's arrays say of its shape and its periodic cell.
#pragma once

#include "stokeslet/mesh/combine.h"
#include "stokeslet/transfer/arrays.h"

namespace stokeslet {

/// The point array along which a pressure adds to a periodic surface's traction.
constexpr const char* kPressureNormal = "PressureNormal";
constexpr const char* kStoredGradient = "StokesMeanPressureGradient";

void storePeriods(const Periods& periods, const Arrays& data);
/// Those of a packing or a solved surface, if it has any.
std::optional<Periods> loadPeriods(const Arrays& data);

/// Lets curved elements take a source's exact shape.
void storeShape(const KnownShape& shape, const Arrays& data);
KnownShape loadShape(const Arrays& data);

}  // namespace stokeslet
