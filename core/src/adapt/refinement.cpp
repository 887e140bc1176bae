#include "adapt/refinement.h"

#include <algorithm>
#include <cmath>

namespace stokeslet {
namespace {

// A geometric uncertainty above this fraction of the goal leaves too little for the mesh's error.
constexpr double kMostOfGoal = 0.8;

Eigen::VectorXd meshPartOf(const Level& level) {
  return level.error.ofBody - level.error.ofGeometry;
}

double worstOf(const Level& level) { return meshPartOf(level).maxCoeff(); }

// Whether the last mesh confirms the previous mesh's quantities of interest, but has a much larger
// error estimate.
bool hasGrownNoisy(const std::vector<Level>& levels) {
  if (levels.size() < 2) return false;
  const Level& before = levels[levels.size() - 2];
  const Eigen::VectorXd changes =
      before.quantities.sizesOf(levels.back().quantities.values - before.quantities.values);
  return worstOf(before) < 0.05 && worstOf(levels.back()) > 3 * worstOf(before) &&
         (changes - 2 * before.error.ofBody).maxCoeff() <= 0;
}

// Richardson-type extrapolation, which assumes that the error is proportional to its estimate. It
// is used only if the estimates fall fast enough and the last two pairs of meshes give nearly the
// same limit.
void extrapolateIfSound(const std::vector<Level>& levels, Refinement& refinement) {
  const int last = count(levels) - 1;
  if (last < 2) return;
  const auto weightAt = [&](int k) {
    return worstOf(levels[k]) / (worstOf(levels[k - 1]) - worstOf(levels[k]));
  };
  const auto limitAt = [&](int k) -> Eigen::MatrixXd {
    return (1 + weightAt(k)) * levels[k].quantities.values -
           weightAt(k) * levels[k - 1].quantities.values;
  };
  for (const int k : {last - 1, last}) {
    if (!(weightAt(k) > 0 && weightAt(k) < 2.5)) return;
  }
  const Level& level = levels[last];
  const Eigen::VectorXd drift = level.quantities.sizesOf(limitAt(last) - limitAt(last - 1));
  if (!(drift.array() <= 0.25 * meshPartOf(level).array()).all()) return;
  refinement.weight = weightAt(last);
  refinement.estimates = (2 * drift).cwiseMax(0.3 * meshPartOf(level)) + level.error.ofGeometry;
}

class RefinementLoop {
 public:
  RefinementLoop(Refiner& first, const AccuracyGoal& goal, bool extrapolates,
                 const std::function<Refiner&()>& next)
      : refiner_(&first), goal_(goal), extrapolates_(extrapolates), next_(next) {}

  Refinement run(const RefinementStep& step, const Progress& progress) {
    for (bool goesOn = true; goesOn;) {
      const double done = 1 - std::pow(0.65, report_.solves++);
      try {
        const std::shared_ptr<const Scene> scene = refiner_->scene();
        // Refinement cannot remove the regularization error, so a single solve shows a stall.
        patience_ = (*scene)[0].setUp->fluid().regularization > 0 ? 1 : 3;
        levels_.push_back(step(scene, progress.part(done, done + 0.35 * (1 - done))));
      } catch (const InputError& error) {
        if (levels_.empty()) throw;
        return stopFor(message(error.what(),
                               " Its new points lie on the smooth shapes. To keep them on the "
                               "facets, set Geometry to Facets."));
      } catch (const SolveError& error) {
        if (levels_.empty() && refiner_->refineUniformly()) continue;
        if (report_.estimates.size() == 0) throw;
        return stopFor(error.what());
      }
      goesOn = advance();
    }
    return report_;
  }

 private:
  double excessOfReport() const {
    return excessOf(report_.estimates, levels_.back().error.ofGeometry, goal_.accuracy).maxCoeff();
  }

  // Judges the last solve, and refines if that is needed and possible. Returns whether to solve
  // again.
  bool advance() {
    constexpr int kMostSolves = 25;
    const ErrorEstimate error = levels_.back().error;
    const bool isAlgebraic = refiner_->convergesAlgebraically();
    const bool isNoisy = isAlgebraic && hasGrownNoisy(levels_);
    const Refinement before = report_;
    report_.weight = 0;
    report_.estimates = error.ofBody;
    const double excess = excessOfReport();
    if (excess > 1 && isAlgebraic && extrapolates_ && !isNoisy)
      extrapolateIfSound(levels_, report_);
    if (excessOfReport() <= 1) {
      // Where only the geometric uncertainty excuses the error, a cheaper kind still takes over.
      const bool isExcused = (report_.estimates - error.ofGeometry).maxCoeff() > goal_.accuracy;
      return (isAlgebraic && isExcused && handOver(error)) || conclude(true);
    }
    // Rounding errors eventually limit the accuracy.
    idle_ = excess < 0.8 * best_ ? 0 : idle_ + 1;
    if (idle_ == 0) best_ = excess;
    if (!isNoisy && idle_ < patience_ && count(levels_) < kMostSolves && refiner_->refine(error))
      return true;
    if (handOver(error)) return true;
    if (!isNoisy) return conclude(false);
    report_ = before;
    report_.lastRejected = true;
    stopFor(
        "Its estimate is larger, as it is where a solid is far thinner than its triangles. Give "
        "such a part as an open sheet.");
    return false;
  }

  // Continues with the next refiner if this one yields, and returns whether it does.
  bool handOver(const ErrorEstimate& error) {
    if (!next_ || !refiner_->yields(error)) return false;
    refiner_ = &next_();
    levels_.clear();
    best_ = kInfinity;
    return true;
  }

  // Explains why the goal was missed, if it was. `isFineEnough` means that only the geometric
  // uncertainty can be responsible.
  bool conclude(bool isFineEnough) {
    const double reached = report_.estimates.maxCoeff();
    if (reached <= goal_.accuracy) return false;
    std::string& text = report_.shortfall;
    text = message("Refining stopped after ", report_.solves, " solves, at ",
                   refiner_->triangleCount(), " triangles, with an estimated error of ",
                   100 * reached, "% for a target of ", 100 * goal_.accuracy, "%.");
    if (!isFineEnough) {
      text += refiner_->remedy().empty()
                  ? message(" Raise MaximumTriangles, which is ", goal_.maximumTriangles,
                            ", or TargetAccuracy, and keep Regularization at 0.")
                  : " " + refiner_->remedy();
    }
    Index worst = 0;
    if (const double unknown = levels_.back().error.ofGeometry.maxCoeff(&worst);
        unknown > kMostOfGoal * goal_.accuracy) {
      text += message(" Guessing the shape between the input's points leaves ", 100 * unknown,
                      "% for body ", worst, ", which no refinement removes. ", kGeometryRemedy);
    }
    return false;
  }

  const Refinement& stopFor(const std::string& cause) {
    report_.shortfall = message("Refining stopped with an estimated error of ",
                                100 * report_.estimates.maxCoeff(), "%, since the next mesh, of ",
                                refiner_->triangleCount(), " triangles, failed: ", cause);
    return report_;
  }

  Refiner* refiner_;
  const AccuracyGoal& goal_;
  bool extrapolates_;
  const std::function<Refiner&()>& next_;
  Refinement report_;
  std::vector<Level> levels_;  // those of the current refiner
  double best_ = kInfinity;
  int idle_ = 0;  // the solves since the excess last fell by a fifth
  int patience_ = 0;
};

}  // namespace

Eigen::VectorXd excessOf(const Eigen::VectorXd& estimates, const Eigen::VectorXd& ofGeometry,
                         double accuracy) {
  Eigen::VectorXd excess(estimates.size());
  for (Index b = 0; b < excess.size(); ++b) {
    const double unknown = ofGeometry[b];
    excess[b] = (estimates[b] - unknown) / (unknown > kMostOfGoal * accuracy
                                                ? std::max(accuracy, kShareOfUncertainty * unknown)
                                                : accuracy - unknown);
  }
  return excess;
}

Numerics numericsToward(double accuracy, const SolveOptions& options, double accuracyPerTolerance) {
  Numerics numerics(options);
  numerics.goal = accuracy;
  numerics.tolerance =
      std::min(options.tolerance.value_or(1e-4), std::max(1e-12, accuracy / accuracyPerTolerance));
  return numerics;
}

Refinement refineUntil(Refiner& first, const AccuracyGoal& goal, bool extrapolates,
                       const RefinementStep& step, const Progress& progress,
                       const std::function<Refiner&()>& next) {
  Refinement refinement = RefinementLoop(first, goal, extrapolates, next).run(step, progress);
  progress.report(1);
  return refinement;
}

}  // namespace stokeslet
