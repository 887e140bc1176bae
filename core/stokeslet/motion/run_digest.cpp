#include "stokeslet/motion/run_digest.h"

#include <cmath>
#include <cstdint>

#include "stokeslet/base/error.h"

namespace stokeslet {
namespace {

class Digester {
 public:
  void add(const std::string& name, double number) { all[name].add(number); }
  template <class Numbers>
  void add(const std::string& name, const Eigen::DenseBase<Numbers>& numbers) {
    Digest& digest = all[name];
    for (const auto number : numbers.reshaped()) digest.add(number);
  }

  void addShape(const Body& body) {
    add("mesh", body.mesh.points);
    add("mesh's cells", body.mesh.triangles);
    for (const LagrangeCell& cell : body.cells) add("mesh's cells", count(cell.points));
    add("FluidSide", static_cast<int>(body.fluidSide));
    add("SplitBodies", static_cast<int>(body.split));
    add("Geometry or FeatureAngle", body.creaseAngle());
  }

  void addMotion(const Body& body) {
    add("Motion", static_cast<int>(body.motion));
    add("Center", body.center.value_or(Vec3::Zero()));
    add("Center", static_cast<int>(body.center.has_value()));
    if (body.usesSurfaceVelocity()) add("SurfaceVelocity", body.surfaceVelocity);
    if (body.motion == Motion::Rigid) {
      add("Velocity", body.velocity);
      add("AngularVelocity", body.angularVelocity);
    }
    if (body.motion == Motion::Attached) {
      add("ParentBody", body.parent);
      add("JointOrigin", body.jointOrigin);
      add("JointAngularVelocity", body.jointAngularVelocity);
    }
    for (const auto& [port, value] : body.pressures) add(message("pressure at port ", port), value);
    for (const auto& [port, value] : body.flowRates) add(message("rate at port ", port), value);
    if (!body.maySlip()) return;
    add("AppliedForce", body.appliedForce);
    add("AppliedForce", body.forces);
    add("AppliedTorque", body.appliedTorque);
    add("AppliedTorque", body.torques);
    add("Gravity", body.gravity);
    add("Density", body.density);
    add("Density", body.densities);
    add("FluidDensity", body.fluidDensity);
  }

  void addFluid(const Fluid& fluid) {
    add("Viscosity", fluid.viscosity);
    add("Regularization", fluid.regularization);
    if (fluid.wall) {
      add("Wall", fluid.wall->origin());
      add("WallNormal", fluid.wall->normal());
    }
    if (const std::optional<PeriodicCell>& cell = fluid.cell) {
      add("CellOrigin", cell->origin);
      add("CellLengths", cell->lengths);
      if (cell->drive == PeriodicCell::Drive::MeanVelocity) {
        add("MeanVelocity", cell->meanVelocity);
      } else {
        add("MeanPressureGradient", cell->meanPressureGradient);
      }
    }
    const BackgroundFlow& flow = fluid.background;
    if (flow.kind == BackgroundFlow::Kind::Linear) {
      add("BackgroundVelocity", flow.velocity);
      add("BackgroundGradient", flow.gradient);
    }
    if (flow.kind == BackgroundFlow::Kind::Duct) {
      add("DuctHalfWidths", flow.ductHalfWidths);
      add("PressureGradient", flow.pressureGradient);
    }
  }

  RunDigest all;
};

}  // namespace

void Digest::add(double number) {
  std::uint64_t bits = (static_cast<std::uint64_t>(++terms)) * 0x9E3779B97F4A7C15U;
  bits = (bits ^ (bits >> 31U)) * 0xD6E8FEB86659FD93U;
  const double weight = 1 + std::ldexp(static_cast<double>(bits >> 40U), -24);
  sum += (bits >> 39U) % 2 == 0 ? weight * number : -weight * number;
  size += std::abs(number);
}

bool Digest::matches(const Digest& other) const {
  // Roundings add up as a random walk.
  return terms == other.terms &&
         std::abs(sum - other.sum) * std::sqrt(terms) <= 1e-11 * std::max(size, other.size);
}

RunDigest digestOf(const std::vector<Body>& bodies, const TrajectoryOptions& timing,
                   const Fluid& fluid, const SolveOptions& options,
                   const std::vector<ShapeSeries>& series) {
  Digester digester;
  for (const Body& body : bodies) {
    digester.addShape(body);
    digester.addMotion(body);
  }
  for (int i = 0; i < count(series); ++i) {
    if (series[i].times.empty()) continue;
    const std::string name = message("series of input ", i);
    digester.add("RepeatPeriod", static_cast<int>(series[i].repeat));
    for (const double time : series[i].times) digester.add("InputTimeScale", time);
    for (const Vectors& points : series[i].points) digester.add(name, points);
    for (const Vectors& slip : series[i].surfaceVelocities) digester.add("SurfaceVelocity", slip);
  }
  digester.addFluid(fluid);
  digester.add("Method", static_cast<int>(options.method));
  digester.add("Degree", options.degree);
  digester.add("Tolerance", options.tolerance);
  digester.add("EstimateError", static_cast<int>(options.estimateError));
  digester.add("StepTolerance", timing.stepTolerance);
  digester.add("MinimumGap", timing.minimumGap);
  return digester.all;
}

}  // namespace stokeslet
