#include "base/parallel.h"
#include "fmm/fmm_operator.h"
#include "kernel/instruction_set.h"
#include "meshes.h"
#include "support.h"

namespace stokeslet {
namespace {

TriangleMesh shapeNamed(const std::string& name) {
  if (name == "Sphere") return makeSphere(9);
  if (name == "GradedBox") return makeBox({1, 2, 3}, 0.18, 1.5);
  if (name == "ThinHelix") return makeHelix({0.5, 2, 1, 0.02, 6});
  TriangleMesh clusters;
  for (int i = 0; i < 4; ++i)
    append(clusters, makeSphere(4, 1 + i % 2, Vec3(100 * i * i, 7 * i, 0)));
  return clusters;
}

double meanEdge(const TriangleMesh& mesh) {
  return std::sqrt(2 * mesh.pointAreas().sum() / mesh.triangleCount());
}

// A rough density and a smooth one, a column each.
Eigen::MatrixXd trialDensities(const TriangleMesh& mesh) {
  Eigen::MatrixXd densities(mesh.points.size(), 2);
  densities << scatteredPoints(mesh.pointCount(), 0, 1).reshaped(),
      (1 + mesh.points.array().sin()).reshaped();
  return densities;
}

// The errors of velocity, pressure and gradient, each over the size of its field.
Vec3 fieldErrors(const std::vector<FieldValue>& found, const std::vector<FieldValue>& wanted) {
  Eigen::Array3d errors = Eigen::Array3d::Zero();
  Eigen::Array3d sizes = errors;
  for (int i = 0; i < count(found); ++i) {
    const FieldValue& a = found[i];
    const FieldValue& b = wanted[i];
    errors += Eigen::Array3d((a.velocity - b.velocity).norm(), a.pressure - b.pressure,
                             (a.gradient - b.gradient).norm())
                  .square();
    sizes += Eigen::Array3d(b.velocity.norm(), b.pressure, b.gradient.norm()).square();
  }
  return (errors / sizes).sqrt();
}

class FastAgainstDense : public testing::TestWithParam<std::string> {
 protected:
  TriangleMesh mesh_ = shapeNamed(GetParam());
  std::vector<double> epsilons_{0, 0.03 * meanEdge(mesh_), meanEdge(mesh_)};
  std::vector<double> tolerances_{1e-3, 1e-6, 1e-9};
};

TEST_P(FastAgainstDense, Operator) {
  const auto discretization =
      std::make_shared<Discretization>(combine({{mesh_}}).surface, Method::Linear);
  const Eigen::MatrixXd densities = trialDensities(mesh_);
  for (const double epsilon : epsilons_) {
    const Eigen::MatrixXd wanted =
        BlockMatrix::dense({discretization, epsilon, 1e-11}, {}).apply(densities);
    for (const double tolerance : tolerances_) {
      const Eigen::MatrixXd found =
          FmmOperator({discretization, epsilon, tolerance}, {}).apply(densities);
      for (int j = 0; j < 2; ++j)
        EXPECT_LT(relativeError(found.col(j), wanted.col(j)), tolerance) << epsilon;
    }
  }
}

TEST_P(FastAgainstDense, VelocityPressureAndGradient) {
  Vectors points = scatteredPoints(500, 0, 1);
  for (int i = 0; i < points.cols(); ++i) {
    points.col(i) =
        mesh_.centroid(7 * i % mesh_.triangleCount()) + std::pow(4, i % 5 - 3) * points.col(i);
  }
  for (int e = 0; e < count(epsilons_); ++e) {
    const Vectors densities =
        mesh_.atCorners(trialDensities(mesh_).col(e % 2).reshaped(3, mesh_.pointCount()));
    const auto wanted = LayerField(mesh_, densities, {epsilons_[e], 1e-12, Fields::Gradient})
                            .atEach(points, {}, Summation::Direct);
    for (int t = 0; t < count(tolerances_); ++t) {
      // Each choice of fields has its own margins, and meets each ε and each tolerance once.
      const int last = (e + t) % 3;
      for (const Fields fields : {static_cast<Fields>(last), Fields::Gradient}) {
        const auto found = LayerField(mesh_, densities, {epsilons_[e], tolerances_[t], fields})
                               .atEach(points, {}, Summation::Tree);
        EXPECT_LT(fieldErrors(found, wanted).head(1 + static_cast<int>(fields)).maxCoeff(),
                  tolerances_[t])
            << epsilons_[e];
        if (last == 2) break;
      }
    }
  }
}

TEST_P(FastAgainstDense, Loads) {
  const std::vector<Body> bodies{
      moving(mesh_, {1, 2, 3}, Vec3(1, -1, 1) / boundsOf(mesh_.points).diagonal().norm())};
  const BodyLoads wanted = solve(bodies, {}, within(1e-11, SolverKind::Direct)).loads[0];
  for (const double tolerance : tolerances_) {
    const Solution found = solve(bodies, {}, within(tolerance, SolverKind::IterativeFast));
    EXPECT_LT(relativeError(found.loads[0].force, wanted.force), tolerance);
    EXPECT_NEAR(found.loads[0].power / wanted.power, 1, tolerance);
    EXPECT_LT(found.report.iterations, 60);
  }
}

INSTANTIATE_TEST_SUITE_P(Shapes, FastAgainstDense,
                         testing::Values("Sphere", "GradedBox", "ThinHelix", "FarClusters"),
                         [](const auto& test) { return test.param; });

Vectors solvedVelocities(const Vectors& points) {
  const Solution solution = solve({moving(makeSphere(6), {1, 0, 0}, {0, 0, 1})}, {},
                                  within(1e-6, SolverKind::IterativeFast));
  return FlowField(solution.flow, Fields::Velocity).velocities(points);
}

TEST(Fast, GivesTheSameOnAnyThreadsAndInstructionSet) {
  const Vectors points = scatteredPoints(1500, 1, 3);
  const Vectors wanted = solvedVelocities(points);
  const int threads = threadCount();
  for (const int other : {1, 3}) {
    setThreadCount(other);
    EXPECT_LT(relativeError(solvedVelocities(points), wanted), 1e-9);
  }
  setThreadCount(threads);
  for (const std::string& name : instructionSets()) {
    const ScopedInstructionSet chosen(name);
    EXPECT_LT(relativeError(solvedVelocities(points), wanted), 1e-6) << name;
  }
}

TEST(Fast, TakesSeveralVectorsAsItTakesEach) {
  const BlockSource source(
      std::make_shared<Discretization>(combine({{makeSphere(7)}}).surface, Method::Linear), 0.01,
      1e-4);
  const FmmOperator fast(source, {});
  const Eigen::MatrixXd vectors = scatteredPoints(5 * 492, 0, 1).reshaped(3 * 492, 5);
  const Eigen::MatrixXd together = fast.apply(vectors);
  for (Index j = 0; j < 5; ++j)
    EXPECT_LT(relativeError(together.col(j), fast.apply(vectors.col(j))), 1e-11);
}

TEST(Preconditioner, KeepsIterationsLowOnHardMeshes) {
  const auto iterations = [](const std::vector<Body>& bodies) {
    return solve(bodies, {}, within(1e-6, SolverKind::Iterative)).report.iterations;
  };
  EXPECT_LE(iterations({Body(makeSphere(8))}), 10);
  EXPECT_LE(iterations({Body(makeBox({1, 2, 3}, 0.2, 2))}), 25);
  EXPECT_LE(iterations({Body(mapped(makeSphere(8), Vec3(30, 1, 1).asDiagonal()))}), 50);
  EXPECT_LE(iterations({Body(makeBox({1, 1, 0.01}, 1.0 / 16))}), 50);
  EXPECT_LE(iterations({Body(makeSphere(6)), moving(makeSphere(6, 1, {2.02, 0, 0}), {-1, 0, 0})}),
            25);
  std::vector<Body> suspension;
  for (int i = 0; i < 12; ++i) {
    const Eigen::Vector3i site(i % 2, i / 2 % 2, i / 4);
    suspension.push_back(withMotion(makeSphere(3, 1, 2.2 * site.cast<double>()), Motion::Free));
    suspension.back().appliedForce = {std::sin(i), 0, -1};
  }
  EXPECT_LE(iterations(suspension), 20);
  EXPECT_LT(relativeError(solve(suspension, {}, within(1e-8, SolverKind::Iterative)).velocity,
                          solve(suspension, {}, within(1e-8, SolverKind::Direct)).velocity),
            1e-7);
}

TEST(Automatic, FactorsTheMatrixWhereIterationFails) {
  const std::vector<Body> bodies{Body(makeBox({1, 2, 3}, 0.25, 2))};
  EXPECT_THAT(errorOf<SolveError>(
                  [&] { solve(bodies, regularized(0.3), within(1e-9, SolverKind::Iterative)); }),
              testing::HasSubstr("reached a residual of"));
  EXPECT_EQ(solve(bodies, regularized(0.3), within(1e-9)).report.name, "Direct");
}

TEST(Reuse, AssemblesOnlyForANewMeshOrRegularization) {
  Solver solver;
  Body body(makeSphere(6));
  Fluid fluid;
  int soFar = 0;
  const auto expectFresh = [&](int assemblies) {
    Solution again = solver.solve({body}, fluid, asPublished());
    EXPECT_EQ(soFar += again.report.assemblies, assemblies);
    EXPECT_LT(relativeError(again.forceDensity, solve({body}, fluid, asPublished()).forceDensity),
              1e-4);
    return again;
  };
  expectFresh(1);
  fluid.viscosity = 3;
  body.velocity *= -2;
  EXPECT_EQ(expectFresh(1).report.iterations, 0);
  body.angularVelocity = {1, 2, 3};
  expectFresh(1);
  body.motion = Motion::Free;
  body.appliedForce = {0, 1, 0};
  expectFresh(1);
  fluid.regularization = 0.01;
  expectFresh(2);
  body.mesh.points(0, 7) += 0.01;
  expectFresh(3);
}

TEST(Reuse, ASumOfEarlierMotionsNeedsNoIteration) {
  Solver solver;
  solver.solve({moving(makeSphere(13), {0, 2, 0})}, {}, asPublished());
  solver.solve({moving(makeSphere(13), {0, 1, 0}, {-3, 0, 0})}, {}, asPublished());
  const Solution again =
      solver.solve({moving(makeSphere(13), {0, 1, 0}, {1, 0, 0})}, {}, asPublished());
  EXPECT_LE(again.report.iterations, 1);
  EXPECT_NEAR(again.loads[0].force.y() / (-6 * kPi), 1, 6e-4);
  EXPECT_NEAR(again.loads[0].torque.x() / (-8 * kPi), 1, 2e-3);
}

}  // namespace
}  // namespace stokeslet
