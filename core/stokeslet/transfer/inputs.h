#pragma once

#include "stokeslet/motion/stroke.h"
#include "stokeslet/transfer/body_settings.h"
#include "stokeslet/transfer/job.h"
#include "stokeslet/transfer/source.h"

namespace stokeslet {

/// A user's meshes and their settings as bodies, in a solve's units.
struct Inputs {
  void add(const Source& source, BodySettings settings, Job& job);
  /// Reads the array that the motion of an input names, once all are added.
  void readSurfaceVelocity(int input, const Source& source, Job& job);
  /// The cell of a periodic packing among them, or else the box round all their triangles.
  Box bounds() const;
  /// Each body's name, or nothing if none has one.
  std::vector<std::string> bodyNames(const CombinedSurface& combined) const;

  std::vector<Body> bodies;
  std::vector<ArrayChoice> surfaceVelocities;
  std::vector<std::string> names;
  std::optional<Periods> ownCell;
  std::optional<Repairs> repairsBeforeRefining;
};

/// Adds the shape that a body has at a time from 0.
void extend(ShapeSeries& series, double time, const Body& body);
/// With its times scaled, or empty if the body does not change.
ShapeSeries finished(ShapeSeries series, double timeScale, bool repeat);

/// Tells the user in one line what was repaired, if anything.
void noteRepairs(const Repairs& repairs, Job& job);

}  // namespace stokeslet
