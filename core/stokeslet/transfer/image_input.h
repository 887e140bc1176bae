#pragma once

#include "stokeslet/transfer/arrays.h"
#include "stokeslet/transfer/job.h"

namespace stokeslet {

/// An image with nothing blanked is a box, which is seldom the shape that is meant. Throws an
/// InputError if the image holds labels, and warns if it is a volume of other values.
void checkImage(const Arrays& points, const Arrays& cells, bool isVolume, Job& job);

}  // namespace stokeslet
