#pragma once

#include "translate/blocks.h"
#include "translate/request.h"

namespace stokeslet {

/// Applies the check in stokeslet/transfer/image_input.h to a block that is an image.
void checkImage(const Block& block, Request& request);

}  // namespace stokeslet
