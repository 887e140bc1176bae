// Converts output arrays to the user's units, and stores and loads those units.
#pragma once

#include "base/units.h"
#include "frontend/arrays.h"

namespace stokeslet {

/// The units of a solved surface, if it records any.
std::optional<Units> loadUnits(const Arrays& fields);

/// Converts the columns of a table of bodies from the solver's units to the user's.
void convertColumns(const Units& units, const Arrays& columns);

/// Records in an output's field arrays its unit of length and the units of the arrays in
/// `labelled`.
void labelUnits(const Units& units, const std::vector<Arrays>& labelled, const Arrays& fields);

}  // namespace stokeslet
