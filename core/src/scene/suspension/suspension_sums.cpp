// The sums over a suspension's densities that the error estimate and the tractions need.
#include <algorithm>

#include "base/parallel.h"
#include "scene/scene_flow.h"
#include "scene/suspension/suspension.h"

namespace stokeslet {
namespace {

// Two digits of the residual are enough.
double toleranceOfChecks(const Suspension& suspension) {
  const double ofSolve = suspension.numerics().usedTolerance();
  const double cancellation = suspension.inputs().cancellation();
  if (suspension.surfaceOf(0).curved() != nullptr)
    return std::max(1e-12, ofSolve / std::min(10.0, cancellation));
  int triangles = 0;
  for (int b = 0; b < suspension.size(); ++b)
    triangles = std::max(triangles, suspension.surfaceOf(b).cellCount());
  return std::min(1e-4, std::max(ofSolve, 0.1 / triangles / cancellation));
}

// Adds the leak as a further residual term. The check points already see it, but a film that is
// sealed again would hold more pressure than the leaking one does.
void addLeak(const Element& element, const Eigen::VectorXd& leak, Residuals& residuals) {
  constexpr double kUnseen = 1.5;
  Eigen::MatrixXd volumes(1, residuals.volumes.cols() + 1);
  volumes << residuals.volumes.leftCols(residuals.ofMesh), 0,
      residuals.volumes.rightCols(residuals.volumes.cols() - residuals.ofMesh);
  residuals.volumes = std::move(volumes);
  residuals.terms.insert(residuals.terms.begin() + residuals.ofMesh++,
                         kUnseen * element.onCells(leak.reshaped(3, element.nodeCount())) *
                             element.shapeAreas().asDiagonal());
}

}  // namespace

void Suspension::forEachResidual(const std::vector<const SceneFlow*>& flows,
                                 const ResidualVisit& visit, const Progress& progress) const {
  const double tolerance = toleranceOfChecks(*this);
  const std::unique_ptr<InterBodyFmm> toChecks =
      fmmAt(*flows[0]->problem, ReferenceBody::Places::Checks, tolerance, progress);
  for (int j = 0; j < count(flows); ++j) {
    const SceneFlow& flow = *flows[j];
    Eigen::VectorXd all = Eigen::VectorXd::Zero(toChecks->size());
    toChecks->add(flow.densities, all);
    Index next = 0;
    for (const Run& run : runs_) {
      const Vectors& checks = run.reference->checks();
      Eigen::Map<Eigen::MatrixXd> found(all.data() + next, checks.size(), run.size);
      next += found.size();
      run.reference->addVelocitiesAtChecks(run.columnsOf(flow.densities), tolerance, found);
      parallelFor(run.size, [&](Index i) {
        const int position = run.first + static_cast<int>(i);
        const Solution own = flow.own(position);
        Residuals residuals = run.reference->residualsFrom(
            found.col(i).reshaped(3, checks.cols()) + own.flow.undisturbed(checks), own.flow,
            own.velocity);
        if (flow.leak.size() > 0)
          addLeak(own.flow.discretization->element(), run.columnsOf(flow.leak).col(i), residuals);
        visit(j, position, own, std::move(residuals));
      });
    }
  }
}

std::vector<Eigen::VectorXd> Suspension::interiorPressures(const SceneFlow& flow,
                                                           const Progress& progress) const {
  // The error of a mean over many triangles and samples is far below the tolerance.
  const double tolerance = std::min(0.01, 10 * numerics().usedTolerance());
  const std::unique_ptr<InterBodyFmm> fmm =
      fmmAt(*flow.problem, ReferenceBody::Places::Deep, tolerance, progress);
  Eigen::VectorXd values = Eigen::VectorXd::Zero(fmm->size());
  fmm->add(flow.densities, values);
  std::vector<Eigen::VectorXd> pressures;
  Index next = 0;
  for (const Run& run : runs_) {
    const Vectors points = run.reference->tractionSolver().interiorSamplePoints();
    for (int i = 0; i < run.size; ++i) {
      const Placement& at = flow.problem->placements[mine()[run.first + i]];
      Eigen::VectorXd& own = pressures.emplace_back(points.cols());
      for (Index k = 0; k < own.size(); ++k)
        own[k] = flow.problem->fluid.viscosity * values[3 * next++] +
                 at.scale * flow.ambientPressureAt(at(points.col(k)));
    }
  }
  return pressures;
}

}  // namespace stokeslet
