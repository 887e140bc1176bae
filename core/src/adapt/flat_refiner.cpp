#include "adapt/flat_refiner.h"

#include <algorithm>
#include <cmath>

namespace stokeslet {

std::shared_ptr<const Scene> FlatRefiner::scene() {
  std::shared_ptr<const CombinedSurface> surface = meshes_.surface();
  Numerics numerics = numericsToward(goal_.accuracy, options_);
  numerics.method = resolve(numerics.method);
  // The solver's error is amplified in the tractions by the ratio of body size to triangle size.
  for (const Surface::BodyShape& body : surface->surface->bodies()) {
    if (!options_.tolerance)
      numerics.tolerance = std::min(numerics.usedTolerance(),
                                    goal_.accuracy / (2 * std::sqrt(count(body.triangles))));
  }
  std::shared_ptr<const Scene> scene = makeScene_(std::move(surface), numerics);
  // After its net flux is removed, the remaining velocity may be noise, or may jump at the
  // creases. The error estimate then hardly falls, so the triangle count is capped unless the
  // user has set a target accuracy.
  isCapped_ = !options_.targetAccuracy &&
              scene->warnings().without(WarningKind::NetFlux).size() < scene->warnings().size();
  return scene;
}

bool FlatRefiner::refine(const ErrorEstimate& error) {
  constexpr int kMostWithNetFlux = 1500;
  if (yields(error) || (isCapped_ && triangleCount() > kMostWithNetFlux)) return false;
  return refineBy(error.share.sum() > 0 ? error.share : Eigen::VectorXd::Ones(triangleCount()));
}

bool FlatRefiner::refineBy(const Eigen::VectorXd& shares) {
  const int room = goal_.maximumTriangles - triangleCount();
  if (room <= triangleCount() / 4 || meshes_.start()->surface->periodsOfPeriodicEdges())
    return false;
  meshes_.refine(shares, room);
  return true;
}

bool FlatRefiner::yields(const ErrorEstimate& error) const {
  const double excess = (error.ofBody - error.ofGeometry).maxCoeff() / goal_.accuracy;
  return !isCapped_ && excess > 1 && 2.5 * triangleCount() * std::max(2.0, excess) > costLimit_;
}

std::string FlatRefiner::remedy() const {
  if (!meshes_.start()->surface->periodsOfPeriodicEdges()) return {};
  return "A surface that goes on through the cell's faces is refined only as curved cells, which "
         "need Method to be Automatic or Curved.";
}

}  // namespace stokeslet
