#pragma once

#include "stokeslet/motion/stroke.h"
#include "stokeslet/transfer/body_settings.h"
#include "stokeslet/transfer/job.h"
#include "stokeslet/transfer/source.h"

namespace stokeslet {

/// A user's meshes and their settings as bodies, in a solve's units.
struct Inputs {
  /// `given` are the body's own, with those that it inherits.
  void add(const Source& source, BodySettings given, Job& job);
  /// Reads the array that the motion of an input names, once all are added.
  void readSurfaceVelocity(int input, const Source& source, Job& job);
  /// Reports the settings that no body uses, once the motions are chosen. `ofSolve` are those that
  /// the bodies could inherit.
  void checkUse(const BodySettings& ofSolve, Job& job) const;

  /// The cell of a periodic packing among them, or else the box round all their triangles.
  Box bounds() const;
  /// Each body's name, or nothing if none has one.
  std::vector<std::string> bodyNames(const CombinedSurface& combined) const;

  std::vector<Body> bodies;
  std::vector<BodySettings> settings;
  std::vector<std::string> notes;  ///< of the motions that were chosen
  std::optional<Periods> ownCell;
};

/// Adds the shape that a body has at a time from 0.
void extend(ShapeSeries& series, double time, const Body& body);
/// With its times scaled, or empty if the body does not change.
ShapeSeries finished(ShapeSeries series, double timeScale, bool repeat);

/// Tells the user in one line what was repaired, if anything.
void noteRepairs(const Repairs& repairs, Job& job);

}  // namespace stokeslet
