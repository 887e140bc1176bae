#include "study/paper_case.h"

#include <cmath>

#include "base/error.h"
#include "fmm/layer_field.h"
#include "geometry/mesh/edges.h"
#include "geometry/shapes/probes.h"
#include "post/near_surface_extrapolation.h"
#include "post/scene_results.h"
#include "scene/set_up.h"
#include "scene/surface_scene.h"
#include "solve/plan.h"
#include "solve/solve_flow.h"
#include "stokeslet/flow_field.h"
#include "stokeslet/mesh.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"

namespace stokeslet {
namespace {

TriangleMesh studyMesh(const PaperCase& study, const ExactSolution& exact, int frequency) {
  requirePositive(frequency, "One of the Frequencies");
  if (study.reference == Reference::Duct) return makeBox(Vec3::Constant(0.5), 0.5 / frequency);
  if (study.reference != Reference::RotatingSpheroid) return makeSphere(frequency);
  return makeEllipsoid(frequency, {1, 1, exact.polarRadius}, study.grading);
}

std::vector<Body> studyBodies(const ExactSolution& exact, const TriangleMesh& mesh, Method method) {
  Body body(mesh);
  if (exact.kind == Reference::Duct) {
    Body walls(makeDuct(exact.ductHalfWidths, 5, method == Method::Curved ? 0.7 : 0.2));
    body.motion = walls.motion = Motion::Fixed;
    return {body, walls};
  }
  body.shape.kind = KnownShape::Kind::Ellipsoids;
  if (exact.kind == Reference::Squirmer) {
    body.motion = Motion::Free;
  } else if (exact.kind == Reference::TranslatingSphere) {
    body.motion = Motion::Rigid;
    body.velocity = Vec3(1, 0, 0);
  } else {
    body.motion = Motion::Rigid;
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

}  // namespace

SolvedCase solveCase(const PaperCase& study, int frequency, double regularization,
                     const Progress& progress) {
  SolvedCase solved;
  ExactSolution& exact = solved.exact;
  exact.kind = study.reference;
  solved.body = studyMesh(study, exact, frequency);
  solved.spacing = std::sqrt(2 * solved.body.pointAreas().sum() / solved.body.triangleCount());
  const std::vector<Body> bodies = studyBodies(exact, solved.body, study.method);

  Fluid fluid;
  fluid.regularization = regularization;
  if (study.reference == Reference::Duct) fluid.background.kind = BackgroundFlow::Kind::Duct;
  SolveOptions options{study.tolerance, SolverKind::Automatic, study.method};
  options.traction = options.estimateError = false;
  options.degree = study.degree;
  requireTolerance(study.tolerance);
  // Curved cells have their own points, at which the exact fields are evaluated.
  SetUpCache cache;
  Plan plan(bodies, fluid, options, {0}, cache);
  plan.aimAt({0});
  const std::shared_ptr<SetUp> setUp = (*plan.scene())[0].setUp;
  const Vectors& points = setUp->surface().mesh().points;
  if (study.problem == StudyProblem::Forward && study.reference != Reference::Duct) {
    const std::shared_ptr<const Discretization>& discretization = setUp->discretization();
    solved.flow = {discretization,
                   fluid,
                   discretization->atNodes(exact.forceDensities(points)),
                   {RigidMotion()}};
    const Vectors found =
        FlowField(solved.flow, Fields::Velocity, study.tolerance).velocities(points, progress);
    solved.signedError = FieldErrors(found, exact.velocities(points)).rootMeanSquare;
    return solved;
  }
  Vectors slip = Vectors::Zero(3, points.cols());
  if (exact.kind == Reference::Squirmer)
    slip = exact.velocities(points).colwise() - exact.squirmer.swimmingVelocity();
  SceneFlow flow(
      {std::make_shared<SurfaceScene>(setUp, fluid, plan.scene()->bodies(), slip), fluid});
  Solution solution = solveFlow(flow, Estimate::None, progress);
  completeSolution(flow, true, false, solution, {});
  addSurface(flow.scene(), solution);
  solved.signedError = study.reference == Reference::Duct
                           ? leakThroughFront(solution.flow, solved.body, study.tolerance)
                           : inverseError(exact, solution);
  solved.flow = std::move(solution.flow);
  return solved;
}

FieldErrors SolvedCase::errorsAt(const Vectors& points, const Progress& progress) const {
  const Vectors found = FlowField(flow, Fields::Velocity, 1e-5).velocities(points, progress);
  const Vectors wanted = exact.velocities(points);
  return {exact.kind == Reference::Duct ? Vectors(found + wanted) : found, wanted};
}

TriangleMesh SolvedCase::surfaceProbe() const {
  const Surface& surface = flow.surface();
  if (surface.curved() != nullptr)
    return extract(surface.mesh(), surface.bodies()[0].triangles).mesh;
  TriangleMesh probe = body;
  const Edges edges(body.triangles);
  probe.points.conservativeResize(3, body.pointCount() + edges.size());
  for (int e = 0; e < edges.size(); ++e) {
    probe.points.col(body.pointCount() + e) =
        (body.points.col(edges[e][0].low) + body.points.col(edges[e][0].high)) / 2;
  }
  probe.triangles.resize(3, 4 * body.triangles.cols());
  for (int t = 0; t < body.triangleCount(); ++t) {
    const auto middle = [&](int k) { return body.pointCount() + edges.at(t, k % 3); };
    for (int k = 0; k < 3; ++k)
      probe.triangles.col(4 * t + k) << body.triangles(k, t), middle(k), middle(k + 2);
    probe.triangles.col(4 * t + 3) << middle(0), middle(1), middle(2);
  }
  return probe;
}

TriangleMesh SolvedCase::slice(int resolution) const {
  const double longest = boundsOf(body.points).sizes().maxCoeff();
  const double width = exact.kind == Reference::Duct ? longest : longest + 3 * exact.radius;
  std::vector<Eigen::Vector3i> triangles;
  for (int i = 0; i < resolution * (resolution - 1); ++i) {
    if ((i + 1) % resolution == 0) continue;
    triangles.emplace_back(i, i + 1, i + resolution + 1);
    triangles.emplace_back(i, i + resolution + 1, i + resolution);
  }
  return {planeGrid(Vec3::Zero(), Vec3::UnitY(), width, resolution).points(),
          makeMesh({}, triangles).triangles};
}

}  // namespace stokeslet
