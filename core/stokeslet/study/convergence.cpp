#include "stokeslet/study/convergence.h"

#include <cmath>

#include "stokeslet/flow/flux.h"
#include "stokeslet/flow/solve.h"
#include "stokeslet/mesh/shapes.h"
#include "stokeslet/solver/direct_solver.h"

namespace stokeslet {
namespace {

TriangleMesh studyMesh(const ConvergenceStudy& study, const ExactSolution& exact, int frequency) {
  requirePositive(frequency, "One of the Frequencies");
  if (study.reference == Reference::Duct) return makeBox(Vec3::Constant(0.5), 0.5 / frequency);
  if (study.reference != Reference::RotatingSpheroid) return makeSphere(frequency);
  return makeEllipsoid(frequency, {1, 1, exact.polarRadius}, study.grading);
}

std::vector<Body> studyBodies(const ExactSolution& exact, const TriangleMesh& mesh) {
  Body body(mesh);
  if (exact.kind == Reference::Duct) {
    Body walls(makeDuct(exact.ductHalfWidths, 5, 0.2));
    body.motion = walls.motion = Motion::Fixed;
    return {body, walls};
  }
  body.forceDensity = exact.forceDensities(mesh.points);
  if (exact.kind == Reference::Squirmer) {
    body.motion = Motion::Free;
    body.surfaceVelocity =
        exact.velocities(mesh.points).colwise() - exact.squirmer.swimmingVelocity();
  } else if (exact.kind != Reference::TranslatingSphere) {
    body.velocity.setZero();
    body.angularVelocity = exact.angularVelocity;
  }
  return {body};
}

double leakThroughFront(const Flow& flow, const TriangleMesh& cube, double tolerance) {
  std::vector<int> front;
  for (int t = 0; t < cube.triangleCount(); ++t) {
    if (cube.normal(t).x() < -0.5) front.push_back(t);
  }
  return measureFlux(FlowField(flow, Fields::Velocity, std::max(tolerance, 1e-4)),
                     extract(cube, front).mesh)
      .leak;
}

double inverseError(const ExactSolution& exact, const Solution& solution) {
  if (exact.kind == Reference::Squirmer) return solution.flow.motions[0].velocity.z() - 1;
  if (exact.kind == Reference::TranslatingSphere)
    return -solution.loads[0].force.x() / (6 * kPi) - 1;
  // The traction at the equator is 3 / (8πa) times the torque.
  const double a = exact.kind == Reference::RotatingSphere ? 1 : exact.polarRadius;
  return solution.loads[0].torque.z() / (8 * kPi * a / 3 * exact.tractions(Vec3::UnitX())(1, 0)) -
         1;
}

ConvergencePoint runPoint(const ConvergenceStudy& study, int frequency, double regularization,
                          const Progress& progress) {
  ExactSolution exact;
  exact.kind = study.reference;
  const TriangleMesh mesh = studyMesh(study, exact, frequency);
  const std::vector<Body> bodies = studyBodies(exact, mesh);
  Fluid fluid;
  fluid.regularization = regularization;
  SolveOptions options{study.tolerance, SolverKind::Automatic, study.method};
  options.traction = options.prepareRigidMotions = false;
  Solver solver;
  ConvergencePoint point;
  if (study.reference == Reference::Duct) {
    fluid.background.kind = BackgroundFlow::Kind::Duct;
    point.signedError = leakThroughFront(solver.solve(bodies, fluid, options, progress).flow, mesh,
                                         study.tolerance);
  } else if (study.problem == StudyProblem::Forward) {
    const Solution solution =
        solver.forward(bodies, fluid, options, ForceMeaning::ForceOnFluid, progress);
    point.signedError =
        FieldErrors(solution.velocity, exact.velocities(mesh.points)).rootMeanSquare;
  } else {
    point.signedError = inverseError(exact, solver.solve(bodies, fluid, options, progress));
  }
  const auto& discretization = solver.setUp().discretization();
  point.frequency = frequency;
  point.triangles = discretization->mesh().triangleCount();
  point.unknowns = static_cast<int>(discretization->unknowns());
  point.spacing = std::sqrt(2 * discretization->surface().bodies()[0].area / mesh.triangleCount());
  point.regularization = regularization;
  if (study.conditionNumbers) {
    const Eigen::VectorXd values =
        singularValues(BlockSource(discretization, regularization, 1e-12));
    const Index last = values.size() - 1;
    point.conditionNumber = values[0] / std::max(values[last], 1e-3 * kRounding * values[0]);
    point.deflatedConditionNumber =
        values[0] / values[last - count(discretization->surface().shells())];
  }
  return point;
}

}  // namespace

std::vector<ConvergencePoint> runStudy(const ConvergenceStudy& study, const Progress& progress) {
  if (study.frequencies.empty() || study.regularizations.empty()) {
    throw InputError("Frequencies or Regularizations is empty. Give at least one of each.");
  }
  std::vector<ConvergencePoint> points;
  const double share = 1.0 / count(study.frequencies) / count(study.regularizations);
  for (const double regularization : study.regularizations) {
    for (int i = 0; i < count(study.frequencies); ++i) {
      ConvergencePoint point =
          runPoint(study, study.frequencies[i], regularization,
                   progress.part(share * count(points), share * (count(points) + 1)));
      if (i > 0) {
        const double order = std::log(std::abs(point.signedError / points.back().signedError)) /
                             std::log(point.spacing / points.back().spacing);
        point.order = std::isfinite(order) ? order : 0;
      }
      points.push_back(point);
    }
  }
  return points;
}

}  // namespace stokeslet
