#pragma once

#include "stokeslet/problem/flow.h"

class vtkFieldData;
class vtkPolyData;

namespace stokeslet {

/// The point array along which a pressure adds to a periodic surface's traction.
constexpr const char* kPressureNormal = "PressureNormal";
constexpr const char* kStoredGradient = "StokesMeanPressureGradient";

void storePeriods(const Periods& periods, vtkFieldData* data);
/// Those of a packing or a solved surface, if it has any.
std::optional<Periods> loadPeriods(vtkFieldData* data);

/// Twelve lines.
void writeOutline(const Periods& periods, vtkPolyData& output);

}  // namespace stokeslet
