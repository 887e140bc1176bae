// Converts a user's meshes and settings to the bodies and shape series of a solve.
#pragma once

#include "dynamics/stroke.h"
#include "frontend/body_settings.h"
#include "frontend/job.h"
#include "frontend/source.h"

namespace stokeslet {

/// A user's meshes and their settings, converted to bodies in the solver's units.
struct Inputs {
  /// Adds one input. `given` holds the body's own settings and those that it inherits.
  void add(const Source& source, BodySettings given, Job& job);
  /// Reads the surface velocity array that an input's settings name. Call it after all inputs have
  /// been added.
  void readSurfaceVelocity(int input, const Source& source, Job& job);
  /// Reads the array that the setting `ForceDensity` of a forward problem names.
  void readForceDensity(int input, const Source& source, const Settings& ofForward) {
    bodies[input].forceDensity =
        source.vectorsAtPoints(ofForward.array("ForceDensity"), "ForceDensity");
  }
  /// Reports the settings that no body uses. Call it after the motions are chosen. `ofSolve` holds
  /// the settings that the bodies could inherit.
  void checkUse(const BodySettings& ofSolve, Job& job) const;

  /// The periodic cell if an input is a periodic packing, and otherwise the bounding box of all
  /// triangles.
  Box bounds() const;
  /// Each body's name, or an empty list if no body has a name.
  std::vector<std::string> bodyNames(const CombinedSurface& combined) const;

  std::vector<Body> bodies;
  std::vector<BodySettings> settings;
  /// The VTK cell of each input's triangles. The cells of all the inputs are numbered
  /// consecutively.
  std::vector<std::vector<int>> cellsOfTriangles;
  int cellCount = 0;
  std::vector<std::string> fieldNames;  ///< the user's own field arrays on the first input
  std::vector<std::string> notes;       ///< notes on the motions that were chosen automatically
  std::optional<Periods> ownCell;
};

/// Appends a body's shape and surface velocity to a series. `time` is measured from the series'
/// start.
void extend(ShapeSeries& series, double time, const Body& body);
/// Returns the series with its times scaled, or an empty series if the body does not change.
ShapeSeries finished(ShapeSeries series, double timeScale, bool repeat);

/// Tells the user in one line what was repaired, if anything.
void noteRepairs(const Repairs& repairs, Job& job);

}  // namespace stokeslet
