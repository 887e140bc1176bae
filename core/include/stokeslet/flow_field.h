// A flow's velocity, pressure and velocity gradient at arbitrary points, its streamlines, and its
// flux through a surface.
#pragma once

#include <limits>
#include <vector>

#include "stokeslet/channel.h"
#include "stokeslet/progress.h"
#include "stokeslet/solution.h"

namespace stokeslet {

class LayerField;
class NearSurfaceExtrapolation;
struct ClosestPoint;
struct FlowTerm;

/// How to sum over the elements. Both methods meet the tolerance.
enum class Summation {
  Automatic,  ///< whichever is faster for the number of targets
  Direct,
  Tree,  ///< a treecode, whose skeletons are built on first use and kept
};

/// Velocities are given in a frame that is either `kLabFrame` or the index of a body to move with.
constexpr int kLabFrame = -1;

/// Evaluates a flow at arbitrary points. It caches its set-up, so reuse one object for each flow.
class FlowField {
 public:
  struct Samples {
    std::vector<FieldValue> values;
    std::vector<unsigned char> insideBody;  ///< 0 in the fluid and on the surface
  };

  /// The MPI ranks share the work on large point sets, and all receive the whole result.
  explicit FlowField(Flow flow, Fields fields = Fields::Pressure, double tolerance = 1e-6,
                     const Ranks& ranks = {});

  const Flow& flow() const { return flow_; }
  const Ranks& ranks() const { return ranks_; }
  Fields fields() const { return fields_; }
  double tolerance() const { return tolerance_; }

  /// The flow at each point (3 × n). The pressure and gradient jump across the surface, so on it
  /// they are the limits from the fluid side, or the mean of both sides of a sheet. A
  /// single-precision point counts as on the surface if it is within its rounding error of it.
  Samples sample(const Vectors& points, int frame = kLabFrame, const Progress& progress = {}) const;
  /// Like `sample`, but in the lab frame and with no special treatment on or near the surface. It
  /// is faster, and sufficient for velocities.
  std::vector<FieldValue> atEach(const Vectors& points, const Progress& progress = {}) const;
  Vectors velocities(const Vectors& points, const Progress& progress = {}) const;
  /// The flow at one point, in the lab frame. May be called from several threads.
  FieldValue at(const Vec3& point, Summation summation = Summation::Direct) const;
  /// Prepares and returns the faster summation method for about this many calls of `at`.
  Summation prepare(double points, const Progress& progress = {}) const;

  /// The rigid motion of a frame. Throws an `InputError` if there is no such body.
  RigidMotion motionOf(int frame) const;
  /// Whether a point is inside a solid or out of bounds.
  bool isInside(const Vec3& point) const;
  /// Whether a point is outside a container or a duct, or behind the plane wall.
  bool isOutOfBounds(const Vec3& point) const;
  /// The distance within which a point counts as on the surface.
  double contactDistance() const;

 private:
  FieldValue complete(FieldValue layer, const Vec3& point) const;
  double contactDistance(const Vec3& point) const;
  FieldValue extrapolateAt(const Vec3& point, const Vec3& across, double depth,
                           Summation summation) const;
  FieldValue limitAt(const ClosestPoint& contact, double sign, Summation summation) const;
  bool finishSample(const Vec3& point, Summation summation, FieldValue& value) const;

  Flow flow_;
  Fields fields_;
  double tolerance_;
  Ranks ranks_;
  std::shared_ptr<const LayerField> layer_;
  std::shared_ptr<const std::vector<FlowTerm>> terms_;  // of each physics
  // Null unless near-surface extrapolation is used to keep the element edges out of the fields.
  std::shared_ptr<const NearSurfaceExtrapolation> extrapolation_;
};

enum class Direction { Both, Forward, Backward };

struct StreamlineOptions {
  Direction direction = Direction::Both;
  /// The maximum arclength in each direction. 0 selects twice the diagonal of the bounding box of
  /// the surface and the seeds, or three times a channel's length if that is greater. In a periodic
  /// cell, 0 selects twice the cell's diagonal.
  double maximumLength = 0;
  int maximumSteps = 10000;  ///< in each direction
  int frame = kLabFrame;
};

/// The reason why a streamline ends. `Seed` means that it was not traced in that direction.
enum class StreamlineEnd { Seed, Length, Body, Stagnation, Steps, Port };

/// A streamline, ordered from upstream to downstream. It passes through its seed at time 0.
struct Streamline {
  int seed = 0;
  std::vector<Vec3> points;
  std::vector<Vec3> velocities;
  std::vector<double> times;
  StreamlineEnd upstreamEnd = StreamlineEnd::Seed;
  StreamlineEnd downstreamEnd = StreamlineEnd::Seed;
  int inlet = kNoPort;  ///< the ports at which the line starts and ends
  int outlet = kNoPort;
  /// The time spent beyond the channel's original ends, in the ducts that were added there. Where
  /// an end was trimmed, the time in the removed part is subtracted.
  double timeBeyondEnds = 0;

  /// The transit time between the channel's original ends. It is NaN unless the line reaches a port
  /// in both directions.
  double residenceTime() const {
    return inlet == kNoPort || outlet == kNoPort ? std::numeric_limits<double>::quiet_NaN()
                                                 : times.back() - times.front() - timeBeyondEnds;
  }
};

/// Traces a streamline from each seed (3 × n). It evaluates the field directly, with steps adapted
/// to the field's tolerance. A seed in a body, on its surface or in still fluid gives no line. Each
/// MPI rank returns the lines of its share of the seeds.
std::vector<Streamline> traceStreamlines(const FlowField& field, const Vectors& seeds,
                                         const StreamlineOptions& options = {},
                                         const Progress& progress = {});

/// The volume flux through a surface, along the normals that its triangles' winding defines.
struct Flux {
  Eigen::VectorXd throughTriangle;  ///< ∫ u·n dS over each triangle
  double net = 0;                   ///< ∫ u·n dS
  double absolute = 0;              ///< ∫ |u·n| dS
  double background = 0;            ///< the net flux in the absence of the bodies
  /// The ratio of `absolute` to its value in the absence of the bodies. If that value is zero, the
  /// denominator is the probe's area times the greatest speed on the bodies.
  double leak = 0;
  double error = 0;  ///< an estimate of the quadrature's error in `net`
};

/// Subdivides the probe's triangles adaptively, so a coarse probe is sufficient.
Flux measureFlux(const FlowField& field, const TriangleMesh& probe, int frame = kLabFrame,
                 const Progress& progress = {});

}  // namespace stokeslet
