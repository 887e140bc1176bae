#include "curved_shapes.h"
#include "fmm/block_matrix.h"
#include "fmm/fmm_operator.h"
#include "geometry/curved/hp_mesh.h"
#include "kernel/instruction_set.h"
#include "meshes.h"
#include "stokeslet/stokeslet.h"
#include "support.h"
#include "theory.h"

namespace stokeslet {
namespace {

SolveOptions curvedOf(int degree, double tolerance = 1e-6) {
  SolveOptions options = within(tolerance, SolverKind::Automatic, Method::Curved);
  options.degree = degree;
  return options;
}

// A few large cells.
std::shared_ptr<Discretization> fewCellsOf(const Body& body, int degree) {
  HpMesh hpMesh({body}, std::make_shared<CombinedSurface>(combine({body})), {true});
  hpMesh.start(degree, 1e-5);
  return std::make_shared<Discretization>(hpMesh.bareSurface(), Method::Curved);
}

Solution reached(const std::vector<Body>& bodies, double target, const Fluid& fluid = {},
                 Method method = Method::Automatic) {
  Solution solution =
      solveToAccuracy(bodies, {target}, fluid, within(1e-6, SolverKind::Automatic, method)).result;
  EXPECT_THAT(solution.warnings, testing::IsEmpty());
  return solution;
}

TEST(Curved, NodesOfATriangleIntegrateTheirStatedDegrees) {
  const std::array<int, kHighestDegree> exact{2, 4, 5, 7, 8, 10, 12, 14};
  for (int degree = 1; degree <= kHighestDegree; ++degree) {
    const CellForm form{3, degree};
    const CellRule rule(form, 5, 5);
    const Eigen::VectorXd weights = CellPoints::gauss(form).weightsAt(rule.places) * rule.weights;
    const Eigen::ArrayXd s = (CellPoints::gauss(form).places().row(0).array() + 2.0 / 3) / 2;
    const int n = exact[degree - 1];
    EXPECT_GT(weights.minCoeff(), 0);
    EXPECT_NEAR((weights.array() * s.pow(n)).sum(), 4.0 / ((n + 1) * (n + 2)), 1e-10) << degree;
  }
}

// Flat cells of any degree hold a linear density, whose flow the closed form gives.
TEST(Curved, IntegralsAgreeWithTheClosedForm) {
  const Body box(mapped(makeBox({1, 3, 0.2}, 5), Eigen::AngleAxisd(0.4, Vec3::UnitY()).matrix()));
  const Body pyramid(makeMesh({{0, 0, 0}, {2, 0, 0}, {1.9, 0.1, 0}, {0, 1, 1}},
                              {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}));
  const Mat3 slope = (Mat3() << 1, 2, 0, -1, 0, 3, 1, 1, -2).finished();
  for (const auto& [body, degree, epsilon] :
       {std::tuple{box, 2, 0.0}, {pyramid, 4, 0.0}, {box, 3, 1e-3}}) {
    const auto cells = fewCellsOf(body, degree);
    const Vectors density = (slope * cells->nodes()).array() + 1;
    const std::optional<Wall> wall =
        Wall({0, 0, body.mesh.points.row(2).minCoeff() - 0.01}, Vec3::UnitZ());
    const LayerField exact(body.mesh, (slope * body.mesh.atCorners(body.mesh.points)).array() + 1,
                           {epsilon, 1e-12, Fields::Velocity, wall});
    const Vectors wanted =
        sampled(cells->nodes(), [&](const Vec3& x) { return exact.at(x).velocity; });
    for (const double tolerance : {1e-4, 1e-9}) {
      const Eigen::MatrixXd found =
          BlockMatrix::dense({cells, epsilon, tolerance, wall}, {}).apply(density.reshaped());
      EXPECT_LT(relativeError(found, wanted.reshaped()), tolerance) << degree;
    }
  }
}

TEST(Curved, TheFastOperatorAndEveryInstructionSetAgree) {
  const auto cells = fewCellsOf(meshedTorus(0.2, 12, 4, 3), 2);
  const Eigen::MatrixXd density = scatteredPoints(cells->nodeCount(), 0, 1).reshaped();
  const Eigen::MatrixXd wanted = BlockMatrix::dense({cells, 0, 1e-7}, {}).apply(density);
  EXPECT_LT(relativeError(FmmOperator({cells, 0, 1e-4}, {}).apply(density), wanted), 1e-4);
  const auto few = fewCellsOf(exactEllipsoid(), 2);
  const auto flow = [&] {
    return BlockMatrix::dense({few, 0, 1e-8, Wall({0, 0, -2}, Vec3::UnitZ())}, {})
        .apply(few->nodes().reshaped());
  };
  const Eigen::MatrixXd best = flow();
  for (const std::string& name : instructionSets()) {
    const ScopedInstructionSet chosen(name);
    EXPECT_LT(relativeError(flow(), best), 1e-11) << name;
  }
}

TEST(Curved, MeetsATargetOnAnEllipsoidWhereverItIs) {
  const Vec3 radii(1, 2, 3);
  const Mat3 rotation = Eigen::AngleAxisd(1, Vec3(1, 2, 2) / 3).matrix();
  for (const auto& [scale, target] : {std::pair{1e-7, 1e-3}, {1e5, 1e-6}}) {
    Body body = exactEllipsoid(radii);
    body.mesh = shifted(mapped(body.mesh, scale * rotation), scale * Vec3(100, 0, -30));
    body.velocity = rotation.col(1);
    const Solution solution = reached({body}, target);
    EXPECT_LT(relativeError(solution.loads[0].force,
                            -scale * EllipsoidLoads(radii).drag[1] * rotation.col(1)),
              target);
    EXPECT_NEAR(solution.flow.surface().bodies()[0].volume / std::pow(scale, 3), 8 * kPi,
                25 * target);
  }
}

TEST(Curved, AShapeThatThePointsDoNotBearOutIsIgnored) {
  Body cube(cadCube());
  cube.shape.kind = KnownShape::Kind::Ellipsoids;
  EXPECT_NEAR(reached({cube}, 2e-3, {}, Method::Curved).loads[0].force.x(), -12.717, 2e-3 * 12.717);
}

TEST(Curved, GradesTowardRimsAndGaps) {
  const Solution plate = reached({moving(fanDisk(24), Vec3::UnitZ())}, 3e-4);
  EXPECT_NEAR(plate.loads[0].force.z(), -16, 16 * 3e-4);
  Body ball = exactEllipsoid();
  ball.velocity = Vec3::UnitZ();
  const double drag = -reached({ball}, 1e-2, withWall({0, 0, -1.02})).loads[0].force.z();
  EXPECT_NEAR(drag / wallDrag(1.02), 1, 1e-2);
}

TEST(Curved, HoldsThePressureInANarrowCavity) {
  Body cavity = containing(exactEllipsoid(Vec3::Constant(1.2)));
  cavity.motion = Motion::Fixed;
  const Solution solution = reached({exactEllipsoid(), cavity}, 1e-3);
  EXPECT_NEAR(-solution.loads[0].force.x() / cavityDrag(1.2), 1, 1e-3);
  EXPECT_NEAR(solution.loads[1].force.x() / cavityDrag(1.2), 1, 1e-3);
  EXPECT_THAT(FlowField(solution.flow)
                  .sample(toVectors({{0.99, 0, 0}, {0, 1.01, 0}, {0.7, 0.7, 0.66}, {0, 0, 1.21}}))
                  .insideBody,
              testing::ElementsAre(1, 0, 0, 1));
}

// The largest errors of velocity, pressure and traction round a spinning and moving sphere.
Vec3 fieldErrorsAt(int degree) {
  Body body = exactEllipsoid();
  body.velocity = Vec3::UnitX();
  body.angularVelocity = Vec3::UnitZ();
  const Solution solution =
      solveToAccuracy({body}, {0.5e-1 * std::pow(0.03, degree)}, {}, curvedOf(degree, 1e-8)).result;
  Vectors points = scatteredPoints(52, 1, 2).colwise().normalized();
  points.leftCols<2>() << Vec3::Ones().normalized(), Vec3(1, 1, 0).normalized();
  for (int i = 0; i < points.cols(); ++i) points.col(i) *= 1 + std::pow(10, i % 13 - 9);
  const FlowField::Samples found = FlowField(solution.flow, Fields::Pressure, 1e-8).sample(points);
  EXPECT_THAT(found.insideBody, testing::Each(0));
  Vec3 errors = Vec3::Zero();
  for (int i = 0; i < points.cols(); ++i) {
    const Vec3 x = points.col(i);
    const double r = x.norm();
    const Vec3 wanted =
        Vec3::UnitX() - streamPastSphere(x) + Vec3::UnitZ().cross(x) / std::pow(r, 3);
    errors[0] = std::max(errors[0], r * (found.values[i].velocity - wanted).norm());
    errors[1] = std::max(errors[1], std::abs(r * r * found.values[i].pressure - 1.5 * x.x() / r));
  }
  const Vectors turning = crossMatrix(3 * Vec3::UnitZ()) * solution.flow.surface().mesh().points;
  errors[2] =
      ((solution.traction + turning).colwise() + Vec3(1.5, 0, 0)).colwise().norm().maxCoeff();
  return errors;
}

TEST(Curved, FieldsConvergeUpToTheSurface) {
  const Vec3 low = fieldErrorsAt(2);
  const Vec3 high = fieldErrorsAt(5);
  for (int k = 0; k < 3; ++k) EXPECT_LT(high[k], 0.01 * low[k]) << k;
  EXPECT_LT(high.maxCoeff(), 1e-3);
}

TEST(Curved, ASquirmerSwimsWithItsTractionAndItsPower) {
  const Squirmer squirmer{{1.5, 1}};
  Body body = meshedEllipsoid(1, 8);
  body.motion = Motion::Free;
  body.surfaceVelocity =
      sampled(body.mesh.points, [&](const Vec3& x) { return squirmer.slipAt(x); });
  const Solution solution = solve({body}, {}, curvedOf(5));
  EXPECT_LT(relativeError(solution.motions[0].velocity, Vec3::UnitZ()), 1e-5);
  const Vectors wanted = sampled(solution.flow.surface().mesh().points,
                                 [&](const Vec3& x) { return squirmer.tractionAt(x); });
  EXPECT_LT(relativeError(solution.traction, wanted), 5e-3);
  EXPECT_NEAR(solution.loads[0].power / (8 * kPi / 3 * (2 * 1.5 * 1.5 + 1)), 1, 1e-4);
}

TEST(Curved, StreamlinesEndOnTheCellsAndNotOnTheirLattices) {
  const Solution solution = reached({exactEllipsoid()}, 1e-3);
  StreamlineOptions options;
  options.direction = Direction::Forward;
  const auto lines = traceStreamlines(FlowField(solution.flow, Fields::Velocity, 1e-4),
                                      toVectors({{-2, 0.3, 0.1}, {-1.5, -0.2, 0.5}}), options);
  ASSERT_EQ(lines.size(), 2);
  for (const Streamline& line : lines) {
    EXPECT_EQ(line.downstreamEnd, StreamlineEnd::Body);
    EXPECT_NEAR(line.points.back().norm(), 1, 2e-4);
  }
}

TEST(Curved, AnEllipsoidTumblesWithJefferysPeriod) {
  Body body = meshedEllipsoid(1, 6, {2, 1, 1});
  body.motion = Motion::Free;
  Mat3 shear = Mat3::Zero();
  shear(0, 1) = 1;
  const Trajectory path =
      computeTrajectory({body}, {kPi * 2.5, 2, 1e-6}, flowing(Vec3::Zero(), shear), curvedOf(3));
  EXPECT_LT((path.frames.back().poses[0].rotation * Vec3::UnitX() + Vec3::UnitX()).norm(), 1e-3);
  EXPECT_EQ(path.at(1).traction.cols(), path.at(1).flow.surface().mesh().pointCount());
}

TEST(Curved, BadInputIsNamed) {
  using testing::HasSubstr;
  EXPECT_THAT(errorOf([] { solve({exactEllipsoid()}, {}, curvedOf(9)); }),
              HasSubstr("Degree is 9"));
  EXPECT_THAT(errorOf([] { solveToAccuracy({exactEllipsoid()}, {1e-8}, {}, asPublished()); }),
              HasSubstr("Set Method to Automatic"));
  Body broken = meshedEllipsoid(1, 2);
  broken.cells[3].points.pop_back();
  EXPECT_THAT(errorOf([&] { solve({broken}, {}, curvedOf(2)); }),
              HasSubstr("does not match its mesh"));
  // Their facets are clear of each other.
  const std::vector<Body> pair{exactEllipsoid(Vec3::Ones(), Vec3::Zero(), 1),
                               exactEllipsoid(Vec3::Ones(), Vec3::Constant(1.1), 1)};
  EXPECT_THAT(errorOf([&] { solve(pair, {}, curvedOf(2)); }), HasSubstr("overlap"));
}

}  // namespace
}  // namespace stokeslet
