#include "stokeslet/study/convergence.h"

#include <cmath>

#include "stokeslet/base/error.h"
#include "stokeslet/solver/direct_solver.h"

namespace stokeslet {
namespace {

ConvergencePoint runPoint(const ConvergenceStudy& study, int frequency, double regularization,
                          const Progress& progress) {
  const SolvedCase solved = solveCase(study, frequency, regularization, progress);
  const auto& discretization = solved.flow.discretization;
  ConvergencePoint point{frequency,
                         discretization->mesh().triangleCount(),
                         static_cast<int>(discretization->unknowns()),
                         solved.spacing,
                         regularization,
                         solved.signedError};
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
