#pragma once

#include "stokeslet/adapt/refinement.h"
#include "translate/body_settings.h"
#include "translate/request.h"
#include "translate/triangles.h"

namespace stokeslet {

/// The blocks of all inputs as bodies, with the data that they came from.
struct BodyInputs {
  /// `defaults` serve the blocks that carry no settings of their own.
  BodyInputs(Request& request, const BodySettings& defaults);

  /// Reads the arrays that the bodies' motions name. Throws an InputError if motions were lost.
  void readSurfaceVelocities(Request& request);
  /// Makes the sources those of the refined meshes, with their arrays carried over.
  void follow(const Refinement& refinement);
  /// The cell of a periodic packing among them, or else the box round all their triangles.
  Box bounds() const;
  /// Each body's name, or nothing if none has one.
  std::vector<std::string> bodyNames(const CombinedSurface& combined) const;

  std::vector<Body> bodies;
  std::vector<Triangulated> sources;
  std::vector<ArrayChoice> surfaceVelocities;
  std::vector<std::string> names;
  std::vector<int> connections;  ///< which of the filter's inputs each came from
  std::optional<Repairs> repairsBeforeRefining;
  std::string lostSettings;  ///< what to say if a filter has dropped those of a Stokes Body
};

/// Tells the user in one line what was repaired, if anything.
void noteRepairs(const Repairs& repairs, Request& request);

}  // namespace stokeslet
