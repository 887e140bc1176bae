#pragma once

#include "stokeslet/problem/flow.h"

namespace stokeslet {

/// Seeds (3 × n) just inside the ports where fluid enters, each of which stands for an equal part
/// of the flow. Throws an InputError if none enters.
Vectors seedsOnInlets(const Flow& flow, int number);

}  // namespace stokeslet
