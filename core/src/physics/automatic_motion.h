// Resolves `Motion::Automatic` from the velocities and loads that were given for each body.
#pragma once

#include <string>
#include <vector>

#include "domain/domain.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/body.h"
#include "stokeslet/fluid.h"

namespace stokeslet {

/// Returns the body's `motion` or, if that is `Automatic`, the motion that its given velocities or
/// loads imply. The result is `Automatic` if they imply none. Throws an `InputError` if they imply
/// two different motions.
Motion impliedMotion(const Body& body);

/// Whether anything was given that drives the flow.
bool isDriven(const std::vector<Body>& bodies, const Fluid& fluid);

/// Replaces each `Automatic` motion by the implied motion, or else by `Fixed`. If nothing drives
/// the flow, bodies that have no motion and are not containers get the velocity (1, 0, 0), and the
/// returned note says so.
std::vector<std::string> chooseMotions(std::vector<Body>& bodies, const Fluid& fluid);

/// Whether `chooseMotions` would leave the bodies as they are.
bool hasChosenMotions(const std::vector<Body>& bodies);

}  // namespace stokeslet
