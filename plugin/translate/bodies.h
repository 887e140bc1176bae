#pragma once

#include "frontend/inputs.h"
#include "translate/request.h"
#include "translate/triangles.h"

namespace stokeslet {

/// The blocks of all of a filter's inputs as bodies, with the datasets that they came from.
struct BodyInputs : Inputs {
  /// `defaults` supplies the settings that a block does not have itself.
  BodyInputs(Request& request, const BodySettings& defaults);

  /// Reads the surface velocity arrays that the bodies' settings name. Throws an `InputError` if an
  /// upstream filter has dropped the settings.
  void readSurfaceVelocities(Request& request);
  std::vector<Triangulated> sources;
  std::vector<int> connections;  ///< the input connection that each body came from
  std::string lostSettings;      ///< the message if a filter has dropped a Stokes Body's settings
};

}  // namespace stokeslet
