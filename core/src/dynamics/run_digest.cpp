#include "dynamics/run_digest.h"

#include "base/error.h"
#include "physics/physics.h"

namespace stokeslet {
namespace {

constexpr const char* kCurvedCells = "set of curved cells";
constexpr const char* kKnownShape = "exact shape";
constexpr const char* kTarget = "TargetAccuracy";
constexpr const char* kLimit = "MaximumTriangles";

// Each input is unpacked by a structured binding, which must name all its members. So a new member
// does not compile until it is added here, or is marked as having no effect on the trajectory. Each
// `Physics` adds its own members.
class Digester : public RunDigest {
 public:
  void addShape(const SurfaceInput& input) {
    // The shape deviation results from refinement, and the rounding only decides what is welded.
    [[maybe_unused]] const auto& [mesh, fluidSide, split, rounding, geometry, featureAngle,
                                  deviation, cells, shape, portOfTriangle, setBacks] = input;
    const auto& [points, triangles] = mesh;
    add("mesh", points);
    add("mesh's cells", triangles);
    for (const LagrangeCell& cell : cells) {
      const auto& [form, ofCell, firstTriangle, triangleCount, weights, places] = cell;
      add("mesh's cells", stokeslet::count(ofCell));
      add(kCurvedCells, Eigen::Vector3i(form.number(), firstTriangle, triangleCount));
      add(kCurvedCells, ofCell);
      add(kCurvedCells, weights);
      add(kCurvedCells, places);
    }
    add("FluidSide", static_cast<int>(fluidSide));
    add("SplitBodies", static_cast<int>(split));
    add("Geometry or FeatureAngle", input.creaseAngle());
    const auto& [kind, helix] = shape;
    add(kKnownShape, static_cast<int>(kind));
    const auto& [radius, pitch, turns, thickness, pointsRound] = helix;
    if (kind == KnownShape::Kind::Helix)
      add(kKnownShape, std::vector<double>{radius, pitch, turns, thickness, 1.0 * pointsRound});
  }

  // `surfaceVelocity` is the given array, and is empty if the body has none.
  void addMotion(const Body& body, const Vectors& surfaceVelocity) {
    [[maybe_unused]] const auto& [motion, velocity, angularVelocity, appliedForce, appliedTorque,
                                  center, parent, jointOrigin, jointAngularVelocity, pressures,
                                  flowRates, density, fluidDensity, gravity] =
        static_cast<const BodyMotion&>(body);
    add("Motion", static_cast<int>(motion));
    add("Center", center.value_or(Vec3::Zero()));
    add("Center", static_cast<int>(center.has_value()));
    if (surfaceVelocity.size() > 0) add("SurfaceVelocity", surfaceVelocity);
    if (motion == Motion::Rigid) {
      add("Velocity", velocity);
      add("AngularVelocity", angularVelocity);
    }
    if (motion == Motion::Attached) {
      add("ParentBody", parent);
      add("JointOrigin", jointOrigin);
      add("JointAngularVelocity", jointAngularVelocity);
    }
    if (!body.maySlip()) return;
    add("AppliedForce", appliedForce);
    add("AppliedForce", body.forces);
    add("AppliedTorque", appliedTorque);
    add("AppliedTorque", body.torques);
    add("Gravity", gravity);
    add("Density", density.value_or(0));
    add("Density", body.densities);
    add("FluidDensity", fluidDensity);
  }

  void addSeries(const ShapeSeries& series, int input) {
    const auto& [times, shapes, surfaceVelocities, repeat] = series;
    if (times.empty()) return;
    add("RepeatPeriod", static_cast<int>(repeat));
    for (const double time : times) add("InputTimeScale", time);
    for (const Vectors& points : shapes) add(message("series of input ", input), points);
    for (const Vectors& slip : surfaceVelocities) add("SurfaceVelocity", slip);
  }

  void addFluid(const Fluid& fluid) {
    const auto& [viscosity, regularization, background, wall, cell] = fluid;
    add("Viscosity", viscosity);
    add("Regularization", regularization);
    if (wall) {
      add("Wall", wall->origin());
      add("WallNormal", wall->normal());
    }
    if (cell) {
      const auto& [origin, lengths] = static_cast<const Periods&>(*cell);
      add("CellOrigin", origin);
      add("CellLengths", lengths);
    }
    const auto& [kind, velocity, gradient, ductHalfWidths, pressureGradient] = background;
    if (kind == BackgroundFlow::Kind::Linear) {
      add("BackgroundVelocity", velocity);
      add("BackgroundGradient", gradient);
    }
    if (kind == BackgroundFlow::Kind::Duct) {
      add("DuctHalfWidths", ductHalfWidths);
      add("PressureGradient", pressureGradient);
    }
  }

  void addOptions(const SolveOptions& options) {
    // The unused members only choose how the same equations are solved, and what is reported.
    [[maybe_unused]] const auto& [tolerance, solver, method, traction, estimateError,
                                  targetAccuracy, maximumTriangles, ranks, degree,
                                  surfaceOnAllRanks] = options;
    add("Method", static_cast<int>(method));
    add("Degree", degree);
    add("Tolerance", options.usedTolerance());
    add("EstimateError", static_cast<int>(estimateError));
    if (options.usedTarget() == 0) return;
    add(kTarget, options.usedTarget());
    add(kLimit, maximumTriangles);
  }

  void addTiming(const TrajectoryOptions& timing) {
    // The unused members only set how far the trajectory is followed, and what is kept of it.
    [[maybe_unused]] const auto& [endTime, frames, stepTolerance, maximumSteps, minimumGap, runFile,
                                  fieldBytes, keepsFramesIfCancelled] = timing;
    add("StepTolerance", stepTolerance);
    add("MinimumGap", minimumGap);
  }
};

// A structured binding cannot unpack a class that adds members to those of its bases.
static_assert(sizeof(Body) <= sizeof(SurfaceInput) + sizeof(BodyMotion) + 4 * sizeof(Vectors) +
                                  sizeof(Eigen::VectorXd) + alignof(Body),
              "Add the new member of Body to the digest.");
static_assert(sizeof(PeriodicCell) <= sizeof(Periods) + alignof(PeriodicCell) + 2 * sizeof(Vec3),
              "Add the new member of PeriodicCell to the digest.");

}  // namespace

bool isInFormat(const std::string& name, int format) {
  return format > 1 || (name != kKnownShape && name.rfind("set of ", 0) != 0);
}

RunDigest digestOf(const std::vector<Body>& bodies, const TrajectoryOptions& timing,
                   const Fluid& fluid, const SolveOptions& options,
                   const std::vector<ShapeSeries>& series) {
  Digester digester;
  for (int i = 0; i < count(bodies); ++i) {
    const Body& body = bodies[i];
    digester.addShape(body);
    // The velocity of a body that deforms comes from its series.
    if (i < count(series) && !series[i].times.empty()) {
      const std::vector<Vectors>& slips = series[i].surfaceVelocities;
      digester.addMotion(body, slips.empty() ? Vectors() : slips[0]);
    } else {
      digester.addMotion(body, body.usesSurfaceVelocity() ? body.surfaceVelocity : Vectors());
    }
  }
  for (int i = 0; i < count(series); ++i) digester.addSeries(series[i], i);
  digester.addFluid(fluid);
  digester.addOptions(options);
  digester.addTiming(timing);
  for (const auto& physics : allPhysics()) physics->addToDigest(bodies, fluid, digester);
  return std::move(digester);
}

}  // namespace stokeslet
