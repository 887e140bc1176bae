#include <unistd.h>

#include <cmath>
#include <fstream>

#include "harness.h"
#include "recipe.h"
#include "stokeslet/mesh/shapes.h"
#include "stokeslet/solve/solve.h"

namespace stokeslet {
namespace {

struct Cost {
  double seconds = 0;
  double gigabytes = 0;  // at the peak
  double drag = 0;
  int iterations = 0;
};

// In a process of its own, so that the peak of memory is this solve's.
Cost costOfSphere(int frequency, int runs) {
  const std::string command = message("/proc/", getpid(), "/exe --sphere ", frequency, " ", runs);
  FILE* child = popen(command.c_str(), "r");
  Cost cost;
  const bool read =
      child != nullptr && std::fscanf(child, "%lf %lf %lf %d", &cost.seconds, &cost.gigabytes,
                                      &cost.drag, &cost.iterations) == 4;
  if (child != nullptr) pclose(child);
  if (!read) throw SolveError("The child process failed.");
  return cost;
}

double peakGigabytes() {
  std::ifstream status("/proc/self/status");
  for (std::string word; status >> word && word != "VmHWM:";) {
  }
  double kilobytes = 0;
  status >> kilobytes;
  return 1024 * kilobytes / 1e9;
}

std::string describeCost(const Cost& cost) {
  return message(rounded(cost.seconds), " s, ", rounded(cost.gigabytes), " GB, ", cost.iterations,
                 " iterations");
}

}  // namespace

void printCostOfSphere(int frequency, int runs) {
  const std::vector<Body> bodies{Body(makeSphere(frequency))};
  Cost cost;
  cost.seconds = secondsFor(runs, [&] {
    const Solution solution = solve(bodies);
    cost.drag = -solution.loads[0].force.x();
    cost.iterations = solution.report.iterations;
  });
  std::printf("%g %g %.12g %d\n", cost.seconds, peakGigabytes(), cost.drag, cost.iterations);
}

void benchmarkAgainstRecipe() {
  for (const int frequency : {12, 24}) {
    const TriangleMesh mesh = makeSphere(frequency);
    const Cost before = costOfSphere(frequency, 5);
    double drag = 0;
    const double recipe =
        secondsFor(frequency > 12 ? 1 : 3, [&] { drag = dragByRecipe(mesh, 1e-6); });
    const Cost after = costOfSphere(frequency, 5);
    const Cost& ours = before.seconds < after.seconds ? before : after;
    if (std::abs(drag / ours.drag - 1) > 1e-5)
      throw SolveError(message("The drags differ: ", drag, " and ", ours.drag));
    printRow(message("Sphere, ", mesh.triangleCount(), " triangles, mesh to drag"),
             describeCost(ours), "the paper's recipe, " + rounded(recipe) + " s",
             rounded(recipe / ours.seconds) + " times as fast");
  }
}

void benchmarkScaling() {
  const Cost large = costOfSphere(100, 2);
  const Cost small = costOfSphere(32, 4);
  printRow("Sphere, 200000 triangles", describeCost(large),
           "20480 triangles, " + describeCost(small),
           message(rounded(large.seconds / small.seconds), " times the time, ",
                   rounded(large.gigabytes / small.gigabytes), " times the memory"));
}

void benchmarkReuse() {
  for (const int frequency : {16, 24}) {
    double first = kInfinity;
    double second = kInfinity;
    double third = kInfinity;
    for (int run = 0; run < 4; ++run) {
      std::vector<Body> bodies{Body(makeSphere(frequency))};
      Solver solver;
      first = std::min(first, secondsFor(1, [&] { solver.solve(bodies); }));
      bodies[0].velocity = {0, 1, 0};
      second = std::min(second, secondsFor(1, [&] { solver.solve(bodies); }));
      bodies[0].velocity = {0.3, 1, -0.5};
      bodies[0].angularVelocity = {1, 0.2, 2};
      third = std::min(third, secondsFor(1, [&] { solver.solve(bodies); }));
    }
    const std::string mesh =
        message(" on a solved mesh of ", 20 * frequency * frequency, " triangles");
    printSpeedUp("A second direction" + mesh, second, "the first solve", first);
    printSpeedUp("Any later direction and spin" + mesh, third, "the first solve", first);
  }
}

void benchmarkEstimate() {
  for (const int frequency : {12, 24, 48}) {
    const std::vector<Body> bodies{Body(makeSphere(frequency))};
    Solution solution;
    const double solving = secondsFor(3, [&] { solution = solve(bodies); });
    const double estimating = secondsFor(3, [&] {
      estimateError(solution.flow, solution.velocity,
                    SmoothSurface(solution.flow.surface().mesh()));
    });
    printRow(message("Error estimate, ", 20 * frequency * frequency, " triangles"),
             rounded(estimating) + " s", "the solve, " + rounded(solving) + " s",
             rounded(estimating / solving) + " of the time");
  }
}

void benchmarkWall() {
  Fluid walled;
  walled.wall.emplace(Vec3(0, 0, -1.1), Vec3::UnitZ());
  for (const int frequency : {8, 16, 48}) {
    const std::vector<Body> bodies{Body(makeSphere(frequency))};
    const double free = secondsFor(3, [&] { solve(bodies); });
    const double near = secondsFor(3, [&] { solve(bodies, walled); });
    printRow(message("Sphere 0.1 radii from a wall, ", 20 * frequency * frequency, " triangles"),
             rounded(near) + " s", "no wall, " + rounded(free) + " s",
             rounded(near / free) + " times the time");
  }
}

void benchmarkSuspension() {
  std::vector<Body> bodies;
  for (int i = 0; i < 200; ++i) {
    const Eigen::Vector3i site(i % 6, i / 6 % 6, i / 36);
    Body& body = bodies.emplace_back(makeSphere(4, 1, 2.2 * site.cast<double>()));
    body.motion = Motion::Free;
    body.appliedForce = {std::sin(i), std::cos(3 * i), -1};
  }
  int iterations = 0;
  const double seconds = secondsFor(1, [&] { iterations = solve(bodies).report.iterations; });
  printRow("200 free spheres of 320 triangles, each 0.2 radii from its neighbours",
           rounded(seconds) + " s", "", message(iterations, " iterations"));
}

}  // namespace stokeslet
