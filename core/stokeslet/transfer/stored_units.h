#pragma once

#include "stokeslet/base/units.h"
#include "stokeslet/transfer/arrays.h"

namespace stokeslet {

/// Those of a solved surface, if it names any.
std::optional<Units> loadUnits(const Arrays& fields);

/// Takes the columns of a table of bodies from a solve's units to the user's.
void convertColumns(const Units& units, const Arrays& columns);

/// Says in an output's fields which unit of length it has, and labels its other arrays.
void labelUnits(const Units& units, const std::vector<Arrays>& labelled, const Arrays& fields);

}  // namespace stokeslet
