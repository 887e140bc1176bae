#pragma once

#include "translate/blocks.h"
#include "translate/request.h"

namespace stokeslet {

/// An image with nothing blanked is a box, which is seldom the shape that is meant. Throws an
/// InputError if it holds labels, and warns if it is a volume of other values.
void checkImage(const Block& block, Request& request);

}  // namespace stokeslet
