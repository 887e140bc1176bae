#include "physics/periodic/periodic_drive.h"

#include "base/digest.h"
#include "physics/periodic/cell_conditions.h"
#include "physics/periodic/section_cap_flow.h"
#include "scene/problem.h"

namespace stokeslet {
namespace {

// Maps the integral of the density to the mean pressure gradient times the periodic cell's volume.
// A surface that is shared between copies knows no periodic cell, and has no section caps.
Mat3 toNetForceOf(const Surface& surface) {
  return surface.periods() ? Mat3(surface.periods()->volume() * surface.gradientPerForce())
                           : Mat3::Identity();
}

bool allMoveWith(const Vec3& velocity, const Problem& problem) {
  const Scene& scene = *problem.scene;
  const double least = 1e-9 * velocity.norm();
  for (int i = 0; i < scene.size(); ++i) {
    if (!(problem.velocityOn(i, problem.conditions.motions).colwise() -
          problem.placements[i].rotation.transpose() * velocity)
             .isZero(least))
      return false;
  }
  return true;
}

class PeriodicDrive : public Physics {
 public:
  bool appliesTo(const Surface& /*surface*/, const Fluid& fluid) const override {
    return fluid.cell.has_value();
  }

  // Only a surface that is alone in its scene can percolate or block the flow, so the first
  // suffices.
  void pose(Problem& problem) override {
    const PeriodicCell& cell = *problem.fluid.cell;
    const Surface& surface = problem.scene->surfaceOf(0);
    const Vec3 known = knownMeanVelocity(surface, problem.conditionsOn(0), cell);
    problem.frameMotion.velocity += known;
    if (cell.isDrivenByGradient()) {
      problem.freeFrame.directions = openDirectionsOf(surface);
      problem.freeFrame.toNetForce = toNetForceOf(surface);
      problem.frameForce = cell.volume() * cell.meanPressureGradient;
    } else if (problem.conditions.freeBodies.empty() && !known.isZero(0) &&
               allMoveWith(known, problem)) {
      problem.warnings.add(
          WarningKind::NoFlow,
          "The bodies move with the MeanVelocity, so nothing flows past them. Set Motion to "
          "Fixed, or MeanVelocity to 0.");
    }
  }

  void poseForward(Flow& flow) const override {
    requireNoPercolatingBody(flow.surface(), "A given force density");
    if (flow.fluid.cell->isDrivenByGradient()) {
      throw InputError(
          "A given force density sets the mean pressure gradient. Set Drive to Mean Velocity.");
    }
    flow.frameMotion.velocity = flow.fluid.cell->meanVelocity;
  }

  std::unique_ptr<LinearOperator> operatorTerm(const BlockSource& source,
                                               const LinearOperator& /*layer*/,
                                               const Progress& progress) const override {
    if (!source.discretization().surface().periodsOfPeriodicEdges()) return nullptr;
    return sectionCapTerm(source, progress);
  }

  void record(const Surface& surface, const Vec3& netDensity, Solution& solution) const override {
    solution.meanVelocity = solution.flow.frameMotion.velocity;
    solution.meanPressureGradient =
        toNetForceOf(surface) * netDensity / solution.flow.fluid.cell->volume();
  }

  FlowTerm flowTerm(const Flow& flow, Fields fields, double tolerance,
                    const Ranks& ranks) const override {
    const Vec3 gradient = meanGradientOf(flow);
    FlowTerm term{sectionCapField(flow.surface(), gradient, flow.fluid.domain(),
                                  {0, tolerance, fields}, ranks)};
    if (fields == Fields::Velocity) return term;
    term.closedForm = [gradient, center = flow.fluid.cell->center()](const Vec3& point) {
      return FieldValue{Vec3::Zero(), gradient.dot(point - center)};
    };
    return term;
  }

  double pressureAt(const Solution& solution, const Vec3& point) const override {
    return solution.meanPressureGradient.dot(point - solution.flow.fluid.cell->center());
  }

  void addLoads(const Flow& flow, std::vector<BodyLoads>& loads) const override {
    addSectionCapLoads(flow, loads);
  }

  void extrapolate(Solution& last, const Solution& before, double weight,
                   const Eigen::VectorXd& /*gains*/) const override {
    last.meanVelocity += weight * (last.meanVelocity - before.meanVelocity);
    last.meanPressureGradient += weight * (last.meanPressureGradient - before.meanPressureGradient);
  }

  void addToDigest(const std::vector<Body>& /*bodies*/, const Fluid& fluid,
                   RunDigest& digest) const override {
    if (!fluid.cell) return;
    if (fluid.cell->isDrivenByGradient())
      return digest.add("MeanPressureGradient", fluid.cell->meanPressureGradient);
    digest.add("MeanVelocity", fluid.cell->meanVelocity);
  }
};

}  // namespace

std::shared_ptr<Physics> makePeriodicDrive() { return std::make_shared<PeriodicDrive>(); }

}  // namespace stokeslet
