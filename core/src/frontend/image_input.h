// The check of an input that is an image and not a surface.
#pragma once

#include "frontend/arrays.h"
#include "frontend/job.h"

namespace stokeslet {

/// The boundary of an image with no blanked cells is a box, which is seldom the intended shape.
/// Throws an `InputError` if such an image holds labels, and warns if it is a volume of other
/// values.
void checkImage(const Arrays& points, const Arrays& cells, bool isVolume, Job& job);

}  // namespace stokeslet
