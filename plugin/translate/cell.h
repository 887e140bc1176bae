#pragma once

#include "stokeslet/transfer/stored_geometry.h"

class vtkPolyData;

namespace stokeslet {

/// Twelve lines.
void writeOutline(const Periods& periods, vtkPolyData& output);

}  // namespace stokeslet
