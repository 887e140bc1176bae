#include <algorithm>
#include <cstdio>
#include <iostream>

#include "adapt/refinement.h"
#include "as_published.h"
#include "problems.h"
#include "stokeslet/solver.h"

namespace stokeslet {
namespace {

bool isQuick(const KnownProblem& problem) {
  int triangles = 0;
  for (const Body& body : problem.bodies) triangles += body.mesh.triangleCount();
  if (problem.method == Method::Curved)
    return triangles < 200 && (problem.target == 0 || problem.target >= 1e-3);
  return triangles < (problem.target > 0 ? 200 : 3000);
}

// Solves a problem, prints its CSV row, and returns the ratio of the true error to the error
// estimate.
double measure(const std::string& kind, const KnownProblem& problem) {
  SolveOptions options = asPublished();
  options.method = problem.method;
  options.degree = problem.degree;
  options.estimateError = true;
  options.traction = false;
  const Solution found =
      problem.target > 0
          ? solveToAccuracy(problem.bodies, {problem.target}, problem.fluid, options).result
          : solve(problem.bodies, problem.fluid, options);
  const std::array<Vec3, 4> values{found.loads[0].force, found.loads[0].torque,
                                   found.motions[0].velocity, found.motions[0].angularVelocity};
  const int quantity = static_cast<int>(problem.quantity);
  const double error = (values.at(quantity) - problem.answer).norm() / problem.answer.norm();
  const double estimate = found.error.absoluteErrors(quantity, 0) / problem.answer.norm();
  std::printf("%s,%s,%d,%.3g,%.3g,%.3g,%.3g\n", kind.c_str(), problem.name.c_str(),
              found.flow.surface().cellCount(), error, estimate, found.error.ofBody[0],
              found.error.ofGeometry[0]);
  std::fflush(stdout);
  return error / estimate;
}

bool areHonest(const std::vector<double>& ratios) {
  const auto share = [&](double low, double high) {
    return static_cast<double>(std::count_if(ratios.begin(), ratios.end(),
                                             [&](double r) { return r >= low && r <= high; })) /
           count(ratios);
  };
  std::cerr << ratios.size() << " problems. The error is at most twice the estimate in "
            << 100 * share(0, 2) << "%, and three times in " << 100 * share(0, 3)
            << "%. The estimate is at most ten times the error in " << 100 * share(0.1, kInfinity)
            << "%.\n";
  return share(0, 2) >= 0.95 && share(0, 3) == 1 && share(0.1, kInfinity) >= 0.8;
}

}  // namespace
}  // namespace stokeslet

// Prints the error estimates beside the true errors, as CSV. The optional argument is --quick, or
// part of the name of the problems to run.
int main(int argc, char** argv) try {
  const std::string choice = argc > 1 ? argv[1] : "";
  std::vector<double> ratios;
  std::puts("Kind,Problem,Cells,Error,Estimate,ErrorEstimate,GeometryError");
  for (const auto& [kind, problems] : stokeslet::calibrationProblems()) {
    for (const stokeslet::KnownProblem& problem : problems) {
      if (choice == "--quick" ? stokeslet::isQuick(problem)
                              : (kind + problem.name).find(choice) != std::string::npos)
        ratios.push_back(stokeslet::measure(kind, problem));
    }
  }
  return stokeslet::areHonest(ratios) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
