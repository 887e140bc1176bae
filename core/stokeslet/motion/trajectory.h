#pragma once

#include "stokeslet/base/warnings.h"
#include "stokeslet/motion/contact.h"
#include "stokeslet/motion/kinematics.h"

namespace stokeslet {

class FrameSolver;

struct TrajectoryOptions {
  double endTime = 1;
  int frames = 51;  ///< evenly spaced, from 0 to the end
  /// The error allowed in one step: of each free body's place over its size, and of its angle.
  double stepTolerance = 1e-5;
  int maximumSteps = 10000;
  /// Contact forces keep free bodies this far from others and from the wall. With 0 the run stops
  /// where they meet.
  double minimumGap = 0;
  /// Empty, or a file to which each step is added as it is taken. A run that the file holds already
  /// is continued.
  std::string runFile = {};
  /// Frames keep their point fields while those take at most this much memory.
  double fieldBytes = kInfinity;
  /// Whether a run on one rank that is cancelled gives the frames that it has.
  bool keepsFramesIfCancelled = false;

  double timeOf(int frame) const { return endTime * frame / (frames - 1); }
  /// Throws an InputError unless these make sense.
  void validate() const;
};

struct Trajectory {
  struct Frame {
    double time = 0;
    std::vector<Pose> poses;
    Solution solution;  ///< without its surface, and without its fields unless `hasFields`
    std::vector<Contact> contacts = {};
    bool hasFields = true;
    /// For each body, the estimated distance of its centre from the true one. Empty if the solution
    /// has no error estimate.
    Eigen::VectorXd positionErrors = {};
    std::shared_ptr<const Kinematics> kinematics = {};  ///< of the discretization of its fields
  };

  /// The whole solution of a frame. One without fields is solved again, for which all ranks must
  /// ask, and one thread at a time.
  Solution at(int frame, const Progress& progress = {}) const;

  std::vector<Frame> frames;  ///< fewer than asked for if the run stopped, which a warning says
  Warnings warnings;
  std::vector<std::string> notes;  ///< as in Solution
  int steps = 0;
  int solves = 0;
  int assemblies = 0;
  std::shared_ptr<const Kinematics> kinematics;  ///< of the last discretization
  Method method = Method::Automatic;
  std::shared_ptr<FrameSolver> frameSolver;  ///< if any frame lacks its fields
};

/// Chooses the bodies' motions and the settings that were not given, and returns any notes on that.
/// A run file of format 1 is continued with the defaults under which it was written.
std::vector<std::string> completeRunSettings(std::vector<Body>& bodies, SolveOptions& options,
                                             const TrajectoryOptions& timing, const Fluid& fluid,
                                             const std::vector<ShapeSeries>& series);

/// Follows the bodies in time. Slip, strokes and joints turn with the bodies; applied loads and
/// prescribed motions stay as they are in the lab. A body that is From Array stays where it is.
/// `series` is empty, or has an entry for each input.
Trajectory computeTrajectory(std::vector<Body> bodies, const TrajectoryOptions& timing,
                             const Fluid& fluid = {}, SolveOptions options = {},
                             const std::vector<ShapeSeries>& series = {},
                             const Progress& progress = {});

}  // namespace stokeslet
