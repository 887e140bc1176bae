// Recovers the names of STL solids from VTK's reader.
#pragma once

#include <vtkAlgorithm.h>

#include <string>
#include <vector>

#include "stokeslet/ranks.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The names of the solids in the text STL file that feeds a filter, in the order of their labels.
/// VTK's reader leaves them out of its output. Empty unless there is exactly one such file.
std::vector<std::string> stlSolidNames(vtkAlgorithm* filter, const Ranks& ranks);

}  // namespace stokeslet
