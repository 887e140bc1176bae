// The grand resistance matrix of a set of rigid bodies, computed on their meshes as given.
#pragma once

#include "post/body_resistance.h"
#include "scene/scene.h"
#include "stokeslet/resistance.h"

namespace stokeslet {

/// Expresses the resistance about each body's `center`, where one is given, and sets the absolute
/// errors.
void moveToCenters(Resistance& resistance, const std::vector<Body>& bodies);

/// The resistance about the centroids. The scene's bodies must be fixed and form one surface, and
/// the fluid must be at rest.
Resistance resistanceOn(const std::shared_ptr<const Scene>& scene, const Fluid& fluid,
                        bool estimates, const Progress& progress);

}  // namespace stokeslet
