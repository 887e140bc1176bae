#include "study/convergence.h"

#include <cmath>

#include "base/error.h"
#include "system/direct_solver.h"

namespace stokeslet {
namespace {

ConvergencePoint runPoint(const ConvergenceStudy& study, int frequency, double regularization,
                          const Progress& progress) {
  const SolvedCase solved = solveCase(study, frequency, regularization, progress);
  const auto& discretization = solved.flow.discretization;
  ConvergencePoint point{frequency,
                         discretization->surface().cellCount(),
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
  return StudyRunner().run(study, progress);
}

std::vector<ConvergencePoint> StudyRunner::run(const ConvergenceStudy& study,
                                               const Progress& progress) {
  if (study.frequencies.empty() || study.regularizations.empty()) {
    throw InputError("Frequencies or Regularizations is empty. Give at least one of each.");
  }
  std::vector<ConvergencePoint> points;
  const double share = 1.0 / count(study.frequencies) / count(study.regularizations);
  for (const double regularization : study.regularizations) {
    for (int i = 0; i < count(study.frequencies); ++i) {
      const auto number = [](auto choice) { return static_cast<double>(static_cast<int>(choice)); };
      const std::vector<double> key{number(study.reference),
                                    number(study.problem),
                                    number(study.method),
                                    number(study.degree),
                                    number(study.conditionNumbers),
                                    number(study.frequencies[i]),
                                    study.grading,
                                    study.tolerance,
                                    regularization};
      requireFinite(Vec3(study.grading, study.tolerance, regularization),
                    "Grading, Tolerance or Regularization");
      if (known_.count(key) == 0) {
        known_[key] = runPoint(study, study.frequencies[i], regularization,
                               progress.part(share * count(points), share * (count(points) + 1)));
      }
      ConvergencePoint point = known_[key];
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
