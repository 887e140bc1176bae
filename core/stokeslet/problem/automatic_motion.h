#pragma once

#include <string>
#include <vector>

#include "stokeslet/problem/body.h"
#include "stokeslet/problem/fluid.h"

namespace stokeslet {

/// The body's own motion, or else the one that its given values call for. It is Automatic if the
/// body has neither. Throws an InputError if the values call for two different motions.
Motion impliedMotion(const Body& body);

/// Whether anything was given that drives the flow.
bool isDriven(const std::vector<Body>& bodies, const Fluid& fluid);

/// Replaces each Automatic motion by the implied one, or else by Fixed. If nothing at all drives
/// the flow, the bodies that are not containers move at (1, 0, 0), and the returned note says so.
std::vector<std::string> chooseMotions(std::vector<Body>& bodies, const Fluid& fluid);

/// Whether `chooseMotions` would leave the bodies as they are.
bool hasChosenMotions(const std::vector<Body>& bodies);

}  // namespace stokeslet
