// The check of a block that is an image and not a surface.
#pragma once

#include "translate/blocks.h"
#include "translate/request.h"

namespace stokeslet {

/// Applies the check in stokeslet/frontend/image_input.h to a block that is an image.
void checkImage(const Block& block, Request& request);

}  // namespace stokeslet
