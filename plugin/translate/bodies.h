#pragma once

#include "stokeslet/adapt/refinement.h"
#include "stokeslet/transfer/inputs.h"
#include "translate/request.h"
#include "translate/triangles.h"

namespace stokeslet {

/// The blocks of all inputs as bodies, with the data that they came from.
struct BodyInputs : Inputs {
  /// `defaults` serve the blocks that lack such settings of their own.
  BodyInputs(Request& request, const BodySettings& defaults);

  /// Reads the arrays that the bodies' motions name. Throws an InputError if motions were lost.
  void readSurfaceVelocities(Request& request);
  std::vector<Triangulated> sources;
  std::vector<int> connections;  ///< which of the filter's inputs each came from
  std::string lostSettings;      ///< what to say if a filter has dropped those of a Stokes Body
};

}  // namespace stokeslet
