#include "stokeslet/crowd/crowd_defects.h"

#include "stokeslet/base/parallel.h"

namespace stokeslet {
namespace {

// Two digits of what is missed are enough.
double toleranceOfChecks(const Crowd& crowd, double ofSolve) {
  if (crowd.moldOf(0).surface().curved() != nullptr)
    return std::max(1e-12, ofSolve / std::min(10.0, crowd.inputs().cancellation()));
  int triangles = 0;
  for (int b = 0; b < crowd.size(); ++b)
    triangles = std::max(triangles, crowd.moldOf(b).surface().cellCount());
  return std::min(1e-4, std::max(ofSolve, 0.1 / triangles / crowd.inputs().cancellation()));
}

// The checks see it, but a film that is sealed again would hold more pressure than it does now.
void addLeak(const Element& element, const Eigen::VectorXd& leak, Defects& defects) {
  constexpr double kUnseen = 1.5;
  Eigen::MatrixXd volumes(1, defects.volumes.cols() + 1);
  volumes << defects.volumes.leftCols(defects.ofMesh), 0,
      defects.volumes.rightCols(defects.volumes.cols() - defects.ofMesh);
  defects.volumes = std::move(volumes);
  defects.causes.insert(defects.causes.begin() + defects.ofMesh++,
                        kUnseen * element.onCells(leak.reshaped(3, element.nodeCount())) *
                            element.shapeAreas().asDiagonal());
}

}  // namespace

CrowdDefects::CrowdDefects(const CrowdFlow& flow, double tolerance, const Progress& progress)
    : tolerance_(toleranceOfChecks(*flow.crowd, tolerance)),
      toChecks_(flow.crowd->interactionAt(flow.placements, flow.fluid, Mold::Places::Checks,
                                          tolerance_, progress)) {}

void CrowdDefects::forEachBody(const CrowdFlow& flow, const Visit& visit) const {
  Eigen::VectorXd all = Eigen::VectorXd::Zero(toChecks_->size());
  toChecks_->add(flow.densities, all);
  Index next = 0;
  for (const Crowd::Run& run : flow.crowd->runs()) {
    Eigen::Map<Eigen::MatrixXd> found(all.data() + next, run.mold->checks().size(), run.size);
    next += found.size();
    run.mold->addVelocitiesAtChecks(run.columnsOf(flow.densities), tolerance_, found);
    parallelFor(run.size, [&](Index i) {
      const int position = run.first + static_cast<int>(i);
      const Solution own = flow.ownSolution(position);
      Defects defects = run.mold->defectsOf(
          own.flow, own.velocity,
          found.col(i).reshaped(3, found.rows() / 3) + own.flow.undisturbed(run.mold->checks()));
      if (flow.leak.size() > 0)
        addLeak(run.mold->discretization()->element(), run.columnsOf(flow.leak).col(i), defects);
      visit(position, own, defects);
    });
  }
}

}  // namespace stokeslet
