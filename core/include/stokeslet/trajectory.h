// The motion of bodies in time.
#pragma once

#include "stokeslet/options.h"
#include "stokeslet/progress.h"
#include "stokeslet/solution.h"

namespace stokeslet {

class Kinematics;
class FrameSolver;

/// The rigid transformation of a body from its configuration at time 0.
struct Pose {
  Vec3 start = Vec3::Zero();     ///< a point of the body at time 0
  Vec3 position = Vec3::Zero();  ///< the current position of that point
  Eigen::Quaterniond rotation = Eigen::Quaterniond::Identity();
  /// The lattice vector that was added to `position` to keep it in the periodic cell.
  Vec3 wrap = Vec3::Zero();

  Vec3 operator()(const Vec3& point) const { return position + rotation * (point - start); }
  bool operator==(const Pose& other) const {
    return start == other.start && position == other.position &&
           rotation.coeffs() == other.rotation.coeffs();
  }
};

/// A point contact, whose force keeps a body away from another body or from the wall.
struct Contact {
  static constexpr int kWall = -1;

  int body = 0;
  int other = kWall;
  Vec3 place = Vec3::Zero();  ///< the position, in the middle of the gap
  Vec3 force = Vec3::Zero();  ///< the force on `body`; `other` feels the opposite force
  Vec3 shift = Vec3::Zero();  ///< the offset of the periodic image of `other`
};

/// An input's shape and slip in its own frame, at given times. It is empty for an input that does
/// not change.
struct ShapeSeries {
  std::vector<double> times;               ///< starting at 0
  std::vector<Vectors> points;             ///< for each time, 3 × the input's point count
  std::vector<Vectors> surfaceVelocities;  ///< laid out like `points`, or empty
  /// Whether the series is one period of a cycle. It may end by repeating its first shape, or one
  /// step before that.
  bool repeat = false;

  bool endsAsItStarts() const;
};

/// The settings of the time integration and of its output.
struct TrajectoryOptions {
  double endTime = 1;
  int frames = 51;  ///< the number of output frames, evenly spaced from 0 to `endTime`
  /// The local error allowed in one step, in each free body's position relative to its size and in
  /// its angle.
  double stepTolerance = 1e-5;
  int maximumSteps = 10000;
  /// Contact forces keep free bodies this far from other bodies and from the wall. If it is 0, the
  /// run stops when they meet.
  double minimumGap = 0;
  /// Empty, or the path of a file to which each step is appended as it is taken. If the file
  /// already holds a run, that run is continued.
  std::string runFile = {};
  /// Frames keep their point fields until those fields take this many bytes in total.
  double fieldBytes = kInfinity;
  /// Whether a cancelled run on a single MPI rank returns the frames that it has computed.
  bool keepsFramesIfCancelled = false;

  double timeOf(int frame) const { return endTime * frame / (frames - 1); }
  /// Throws an `InputError` if a setting is out of range.
  void validate() const;
};

/// The result of a run: the bodies' poses and the solution at each output time.
struct Trajectory {
  struct Frame {
    double time = 0;
    std::vector<Pose> poses;
    Solution solution;  ///< without its surface, and without its fields unless `hasFields`
    std::vector<Contact> contacts = {};
    bool hasFields = true;
    /// For each body, the estimated error in the position of its centre. It is empty if the
    /// solution has no error estimate.
    Eigen::VectorXd positionErrors = {};
    /// The kinematics of the discretization on which the fields are defined.
    std::shared_ptr<const Kinematics> kinematics = {};
  };

  /// The complete solution of a frame. A frame without fields is solved again; all MPI ranks must
  /// then make the call, from one thread at a time.
  Solution at(int frame, const Progress& progress = {}) const;

  std::vector<Frame> frames;  ///< fewer than requested, with a warning, if the run stopped early
  Warnings warnings;
  std::vector<std::string> notes;  ///< as in `Solution`
  int steps = 0;
  int solves = 0;
  int assemblies = 0;
  std::shared_ptr<const Kinematics> kinematics;  ///< of the last discretization

  std::shared_ptr<FrameSolver> frameSolver;  ///< null unless some frame lacks its fields
};

/// Integrates the bodies' motion in time. Slip, strokes and joints rotate with the bodies; applied
/// loads and prescribed motions are constant in the laboratory frame. A body with
/// `Motion::FromArray` does not move. `series` is empty, or has one entry per input.
Trajectory computeTrajectory(std::vector<Body> bodies, const TrajectoryOptions& timing,
                             const Fluid& fluid = {}, SolveOptions options = {},
                             const std::vector<ShapeSeries>& series = {},
                             const Progress& progress = {});

}  // namespace stokeslet
