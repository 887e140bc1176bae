#pragma once

#include "stokeslet/adapt/refinement.h"
#include "translate/request.h"
#include "translate/triangles.h"

namespace stokeslet {

/// What the motion properties say: a body without its mesh.
struct BodySettings {
  Body body;
  ArrayChoice surfaceVelocity;
  std::string name;
};

/// Marks a dataset's field data, so that it carries its own motion into a solve.
void storeSettings(const BodySettings& settings, vtkFieldData* data);

/// Every block of every input as a body, with the data that it came from.
struct BodyInputs {
  /// `defaults` serve the blocks that carry no settings of their own.
  BodyInputs(Request& request, const BodySettings& defaults);

  /// Reads the arrays that the bodies' motions name.
  void readSurfaceVelocities(Request& request);
  /// Makes the sources those of the refined meshes, with their arrays carried over.
  void follow(const Refinement& refinement);
  /// Each body's name, or nothing if none has one.
  std::vector<std::string> bodyNames(const CombinedSurface& combined) const;

  std::vector<Body> bodies;
  std::vector<Triangulated> sources;
  std::vector<ArrayChoice> surfaceVelocities;
  std::vector<std::string> names;
  std::vector<int> connections;  ///< which of the filter's inputs each came from
  std::optional<Repairs> repairsBeforeRefining;
};

/// Tells the user in one line what was repaired, if anything.
void noteRepairs(const Repairs& repairs, Request& request);

}  // namespace stokeslet
