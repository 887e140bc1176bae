#include <unistd.h>

#include <cmath>
#include <fstream>

#include <tuple>

#include "adapt/refinement.h"
#include "as_published.h"
#include "harness.h"
#include "recipe.h"
#include "stokeslet/mesh.h"
#include "stokeslet/shapes.h"
#include "stokeslet/solver.h"
#include "stokeslet/types.h"

namespace stokeslet {
namespace {

struct Cost {
  double seconds = 0;
  double gigabytes = 0;  // peak resident memory
  double drag = 0;
  int iterations = 0;

  bool operator<(const Cost& other) const { return seconds < other.seconds; }
};

// Runs the solve in a child process, so that the peak memory is that of this solve alone.
Cost costOfSphere(int frequency, int runs, const char* method = "Linear") {
  const std::string command =
      message("/proc/", getpid(), "/exe --sphere ", frequency, " ", runs, " ", method);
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

std::string describeRatios(const Cost& ours, const Cost& baseline) {
  return message(rounded(ours.seconds / baseline.seconds), " times the time, ",
                 rounded(ours.gigabytes / baseline.gigabytes), " times the memory");
}

SolveOptions usualOptions(bool estimateError = false) {
  SolveOptions options = asPublished();
  options.method = Method::Automatic;
  options.estimateError = estimateError;
  return options;
}

// 200 free unit spheres on a cubic lattice, with gaps of 0.2 radii between neighbours.
std::vector<Body> freeSpheres() {
  std::vector<Body> bodies;
  for (int i = 0; i < 200; ++i) {
    const Eigen::Vector3i site(i % 6, i / 6 % 6, i / 36);
    Body& body = bodies.emplace_back(makeSphere(4, 1, 2.2 * site.cast<double>()));
    body.motion = Motion::Free;
    body.appliedForce = {std::sin(i), std::cos(3 * i), -1};
  }
  return bodies;
}

void printCostOfEstimates(const std::string& name, const std::vector<Body>& bodies, int turns) {
  double without = kInfinity;
  double with = kInfinity;
  int iterations = 0;
  for (int turn = 0; turn < turns; ++turn) {
    without = std::min(without, secondsFor(1, [&] {
                         iterations = solve(bodies, {}, usualOptions()).report.iterations;
                       }));
    with = std::min(with, secondsFor(1, [&] { solve(bodies, {}, usualOptions(true)); }));
  }
  printRow("Error estimates, " + name, rounded(with - without) + " s",
           message("the solve, ", rounded(without), " s, ", iterations, " iterations"),
           rounded(with / without - 1) + " of the time");
}

}  // namespace

void printCostOfSphere(int frequency, int runs, const std::string& method) {
  std::vector<Body> bodies{Body(makeSphere(frequency))};
  bodies[0].shape.kind = KnownShape::Kind::Ellipsoids;
  SolveOptions options = method == "Linear" ? asPublished() : usualOptions();
  if (method == "Curved") {
    options.method = Method::Curved;
    options.degree = 4;
  }
  Cost cost;
  cost.seconds = secondsFor(runs, [&] {
    const Solution solution = solve(bodies, {}, options);
    cost.drag = -solution.loads[0].force.x();
    cost.iterations = solution.report.iterations;
    // Only the first run is measured. Later runs would include memory that the allocator has
    // retained.
    if (cost.gigabytes == 0) cost.gigabytes = peakGigabytes();
  });
  std::printf("%g %g %.12g %d\n", cost.seconds, cost.gigabytes, cost.drag, cost.iterations);
}

void benchmarkAgainstRecipe() {
  for (const int frequency : {12, 24}) {
    const TriangleMesh mesh = makeSphere(frequency);
    const Cost before = costOfSphere(frequency, 5);
    double drag = 0;
    const double recipe =
        secondsFor(frequency > 12 ? 1 : 3, [&] { drag = dragByRecipe(mesh, 1e-6); });
    const Cost after = costOfSphere(frequency, 5);
    const Cost& ours = std::min(before, after);
    if (std::abs(drag / ours.drag - 1) > 1e-5)
      throw SolveError(message("The drags differ: ", drag, " and ", ours.drag));
    printRow(message("Sphere, ", mesh.triangleCount(), " triangles, mesh to drag by `Linear`"),
             describeCost(ours), "the paper's recipe, " + rounded(recipe) + " s",
             rounded(recipe / ours.seconds) + " times as fast");
  }
}

void benchmarkFlat() {
  for (const auto& [frequency, turns, runs] : {std::tuple{24, 4, 3}, {100, 2, 1}}) {
    Cost flat{kInfinity};
    Cost linear{kInfinity};
    for (int turn = 0; turn < turns; ++turn) {
      flat = std::min(flat, costOfSphere(frequency, runs, "Flat"));
      linear = std::min(linear, costOfSphere(frequency, runs));
    }
    printRow(message("`Flat` on a sphere of ", 20 * frequency * frequency, " triangles"),
             describeCost(flat), "`Linear`, " + describeCost(linear), describeRatios(flat, linear));
  }
}

void benchmarkScaling() {
  const Cost large = costOfSphere(100, 2, "Flat");
  const Cost small = costOfSphere(32, 4, "Flat");
  printRow("Sphere, 200000 triangles", describeCost(large),
           "20480 triangles, " + describeCost(small), describeRatios(large, small));
}

void benchmarkMillion() {
  const Cost small = costOfSphere(11, 3, "Curved");
  const Cost large = costOfSphere(35, 1, "Curved");
  printRow("`Curved` of degree 4 on a sphere, 1102500 unknowns", describeCost(large),
           "108900 unknowns, " + describeCost(small), describeRatios(large, small));
}

void benchmarkReuse() {
  for (const int frequency : {16, 24}) {
    double first = kInfinity;
    double second = kInfinity;
    double third = kInfinity;
    for (int run = 0; run < 4; ++run) {
      std::vector<Body> bodies{Body(makeSphere(frequency))};
      Solver solver;
      first = std::min(first, secondsFor(1, [&] { solver.solve(bodies, {}, usualOptions()); }));
      bodies[0].velocity = {0, 1, 0};
      second = std::min(second, secondsFor(1, [&] { solver.solve(bodies, {}, usualOptions()); }));
      bodies[0].velocity = {0.3, -2, 0};
      third = std::min(third, secondsFor(1, [&] { solver.solve(bodies, {}, usualOptions()); }));
    }
    const std::string mesh =
        message(" on a solved mesh of ", 20 * frequency * frequency, " triangles");
    printSpeedUp("A second direction" + mesh, second, "the first solve", first);
    printSpeedUp("A sum of earlier motions" + mesh, third, "the first solve", first);
  }
}

void benchmarkEstimate() {
  for (const int frequency : {12, 24, 48})
    printCostOfEstimates(message(20 * frequency * frequency, " triangles"),
                         {Body(makeSphere(frequency))}, 4);
}

void benchmarkWall() {
  Fluid walled;
  walled.wall.emplace(Vec3(0, 0, -1.1), Vec3::UnitZ());
  for (const int frequency : {8, 16, 48}) {
    const std::vector<Body> bodies{Body(makeSphere(frequency))};
    const double free = secondsFor(3, [&] { solve(bodies, {}, usualOptions()); });
    const double near = secondsFor(3, [&] { solve(bodies, walled, usualOptions()); });
    printRow(message("Sphere 0.1 radii from a wall, ", 20 * frequency * frequency, " triangles"),
             rounded(near) + " s", "no wall, " + rounded(free) + " s",
             rounded(near / free) + " times the time");
  }
}

void benchmarkSuspension() {
  printCostOfEstimates("200 free spheres of 320 triangles, 0.2 radii apart", freeSpheres(), 2);
}

}  // namespace stokeslet
