#include "stokeslet/suspension/suspension_residuals.h"

#include "stokeslet/base/parallel.h"

namespace stokeslet {
namespace {

// Two digits of the residual are enough.
double toleranceOfChecks(const Suspension& suspension, double ofSolve) {
  if (suspension.referenceOf(0).surface().curved() != nullptr)
    return std::max(1e-12, ofSolve / std::min(10.0, suspension.inputs().cancellation()));
  int triangles = 0;
  for (int b = 0; b < suspension.size(); ++b)
    triangles = std::max(triangles, suspension.referenceOf(b).surface().cellCount());
  return std::min(1e-4, std::max(ofSolve, 0.1 / triangles / suspension.inputs().cancellation()));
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

SuspensionResiduals::SuspensionResiduals(const SuspensionFlow& flow, double tolerance,
                                         const Progress& progress)
    : tolerance_(toleranceOfChecks(*flow.suspension, tolerance)),
      toChecks_(flow.suspension->fmmAt(flow.placements, flow.fluid, ReferenceBody::Places::Checks,
                                       tolerance_, progress)) {}

void SuspensionResiduals::forEachBody(const SuspensionFlow& flow, const Visit& visit) const {
  Eigen::VectorXd all = Eigen::VectorXd::Zero(toChecks_->size());
  toChecks_->add(flow.densities, all);
  Index next = 0;
  for (const Suspension::Run& run : flow.suspension->runs()) {
    Eigen::Map<Eigen::MatrixXd> found(all.data() + next, run.reference->checks().size(), run.size);
    next += found.size();
    run.reference->addVelocitiesAtChecks(run.columnsOf(flow.densities), tolerance_, found);
    parallelFor(run.size, [&](Index i) {
      const int position = run.first + static_cast<int>(i);
      const Solution own = flow.ownSolution(position);
      Residuals residuals =
          run.reference->residualsOf(own.flow, own.velocity,
                                     found.col(i).reshaped(3, found.rows() / 3) +
                                         own.flow.undisturbed(run.reference->checks()));
      if (flow.leak.size() > 0)
        addLeak(run.reference->discretization()->element(), run.columnsOf(flow.leak).col(i),
                residuals);
      visit(position, own, residuals);
    });
  }
}

}  // namespace stokeslet
