#include <thread>

#include "base/parallel.h"
#include "linalg/gmres.h"
#include "meshes.h"
#include "support.h"

namespace stokeslet {
namespace {

using testing::HasSubstr;

std::vector<Body> mixedBodies() {
  Body falling = withMotion(makeSphere(3, 0.7, {2.2, 0.3, 0}), Motion::Free);
  falling.appliedForce = {1, 2, -3};
  falling.appliedTorque = {0, 1, 0};
  return {moving(makeSphere(3), {1, 0, 0}, {0, 0.5, 0}), falling,
          withMotion(shifted(disk(3), {0, 0, 2}), Motion::Fixed)};
}

TEST(Solvers, AgreeOnPrescribedFreeAndOpenBodies) {
  const Solution direct = solve(mixedBodies(), {}, within(1e-10, SolverKind::Direct));
  const Solution iterative = solve(mixedBodies(), {}, within(1e-10, SolverKind::Iterative));
  EXPECT_GT(iterative.report.iterations, 0);
  EXPECT_LT(relativeError(iterative.forceDensity, direct.forceDensity), 1e-7);
  EXPECT_LT(relativeError(iterative.velocity, direct.velocity), 1e-8);
  EXPECT_LT(relativeError(direct.loads[1].force, -Vec3(1, 2, -3)), 1e-12);
  EXPECT_LT(relativeError(iterative.loads[1].torque, -Vec3(0, 1, 0)), 1e-11);
}

TEST(Solvers, FixTheNullModeOfEachShell) {
  const Solution solution = solve(mixedBodies(), {}, within(1e-9, SolverKind::Direct));
  const Surface& surface = solution.flow.surface();
  ASSERT_EQ(surface.shells().size(), 2U);
  for (const Surface::Shell& shell : surface.shells()) {
    double push = 0;
    for (const int t : shell.triangles) {
      push += surface.mesh().areaVector(t).dot(
          surface.mesh().atCorners(solution.forceDensity, t).rowwise().mean());
    }
    EXPECT_NEAR(push, 0, 1e-10);
  }
}

TEST(Solvers, GiveDensitiesThatMakeTheVelocityAskedFor) {
  const TriangleMesh mesh = disk(4);
  const Solution solution = solve({moving(mesh, {1, 2, 3}, {1, 0, 0})}, {}, within(1e-10));
  const Vectors& points = solution.flow.surface().mesh().points;
  const Vectors wanted = (crossMatrix({1, 0, 0}) * points).colwise() + Vec3(1, 2, 3);
  EXPECT_LT(
      relativeError(FlowField(solution.flow, Fields::Velocity, 1e-10).velocities(points), wanted),
      1e-9);
}

TEST(Plan, SaysWhyItChoseTheElementsAndTheSolver) {
  using testing::HasSubstr;
  const std::vector<Body> sphere{moving(makeSphere(2), Vec3::UnitX())};
  EXPECT_THAT(solve(sphere, {}, asPublished()).report.reason,
              testing::AllOf(HasSubstr("solved as given"), HasSubstr("small enough to factor")));
  EXPECT_THAT(solve(sphere, regularized(1e-4)).report.reason, HasSubstr("Regularization requires"));
  EXPECT_THAT(solve({moving(makeSphere(12), Vec3::UnitX())}).report.reason,
              HasSubstr("Flat triangles are expected"));
}

TEST(Gmres, GivesTheResidualThatItReachedIfItFails) {
  struct Shift : LinearOperator {
    Eigen::MatrixXd apply(const Eigen::MatrixXd& x) const override {
      Eigen::MatrixXd y(x.rows(), x.cols());
      y << x.bottomRows(1), x.topRows(x.rows() - 1);
      return y;
    }
  };
  const auto job = [] {
    gmres(Shift(), Eigen::VectorXd::Unit(50, 0), Eigen::VectorXd::Ones(1), {1e-6, 10, 30});
  };
  EXPECT_THAT(errorOf<SolveError>(job), HasSubstr("reached a residual of 1 after"));
}

// The fractions that a job reports when it runs on this many threads.
std::vector<double> reportsOf(int threads, const std::function<void(const Progress&)>& job) {
  std::vector<double> fractions;
  const std::thread::id caller = std::this_thread::get_id();
  const int before = threadCount();
  setThreadCount(threads);
  job(Progress([&](double fraction) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    fractions.push_back(fraction);
    return true;
  }));
  setThreadCount(before);
  return fractions;
}

TEST(Progress, RisesToOneOnTheCallersThread) {
  for (const SolverKind kind : {SolverKind::Direct, SolverKind::Iterative}) {
    const auto job = [&](const Progress& progress) {
      solve(mixedBodies(), {}, within(1e-6, kind), progress);
    };
    // With more threads, the number of reports depends on how many tasks the caller takes.
    const std::vector<double> serial = reportsOf(1, job);
    EXPECT_GT(count(serial), 5);
    for (const std::vector<double>& fractions : {serial, reportsOf(8, job)}) {
      EXPECT_EQ(fractions.back(), 1);
      for (int i = 1; i < count(fractions); ++i) EXPECT_GE(fractions[i], fractions[i - 1] - 1e-12);
    }
  }
}

TEST(Progress, IsReportedAtTheStartOfEveryParallelLoop) {
  const std::vector<double> fractions = reportsOf(8, [](const Progress& progress) {
    for (int loop = 0; loop < 100; ++loop)
      parallelFor(
          2, [](Index /*task*/) {}, progress);
  });
  EXPECT_THAT(fractions, testing::Contains(0.0).Times(100));
}

TEST(Progress, CancelsAtAnyStageAndLeavesTheSolverUsable) {
  const Vec3 wanted = solve(mixedBodies(), {}, asPublished()).loads[0].force;
  for (const double stop : {0.0, 0.2, 0.6, 0.9}) {
    Solver solver;
    const Progress progress([&](double fraction) { return fraction < stop; });
    EXPECT_EQ(errorOf<Cancelled>([&] { solver.solve(mixedBodies(), {}, asPublished(), progress); }),
              "Cancelled.");
    EXPECT_LT(relativeError(solver.solve(mixedBodies(), {}, asPublished()).loads[0].force, wanted),
              1e-6);
  }
}

TEST(Parallel, CarriesAnExceptionBackToTheCaller) {
  const auto job = [] {
    parallelFor(100, [](Index i) {
      if (i == 57) throw InputError("57");
    });
  };
  EXPECT_EQ(errorOf(job), "57");
}

TEST(BadInput, NamesItsCause) {
  const Body good(makeSphere(1));
  const auto errorWith = [](const Body& body, const Fluid& fluid = {}, double tolerance = 1e-6) {
    return errorOf([&] { solve({body}, fluid, within(tolerance)); });
  };
  EXPECT_THAT(errorOf([] { solve({}, {}, asPublished()); }), HasSubstr("no triangles"));
  EXPECT_THAT(errorWith(Body()), HasSubstr("no triangles"));
  Body body = good;
  body.mesh.points(1, 4) = std::nan("");
  EXPECT_THAT(errorWith(body), HasSubstr("not finite at point 4"));
  body = good;
  body.mesh.triangles(0, 0) = 12;
  EXPECT_THAT(errorWith(body), HasSubstr("a point that the mesh lacks"));
  EXPECT_THAT(errorWith(Body(mapped(good.mesh, Mat3::Zero()))),
              HasSubstr("no triangles with any area"));
  EXPECT_THAT(errorWith(withMotion(good.mesh, Motion::FromArray)),
              HasSubstr("SurfaceVelocity has 0"));
  EXPECT_THAT(errorWith(moving(good.mesh, {kInfinity, 0, 0})), HasSubstr("Velocity is not finite"));
  EXPECT_THAT(errorWith(good, regularized(-1)), HasSubstr("Regularization is -1"));
  EXPECT_THAT(errorWith(good, {}, 0), HasSubstr("Tolerance is 0"));
  Fluid fluid;
  fluid.viscosity = 0;
  EXPECT_THAT(errorWith(good, fluid), HasSubstr("Viscosity is 0"));
}

TEST(BadInput, IsRefusedBeforeAllocatingIfTooLarge) {
  // 3 × 100,002 unknowns, squared, in doubles.
  const auto job = [] { solve({Body(makeSphere(100))}, {}, within(1e-6, SolverKind::Direct)); };
  EXPECT_THAT(errorOf<SolveError>(job), HasSubstr("needs 720 GB of memory"));
}

}  // namespace
}  // namespace stokeslet
