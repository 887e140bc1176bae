#include "post/open_space.h"

#include <algorithm>

namespace stokeslet {

std::optional<Ball> findOpenSpace(const Flow& flow) {
  const Surface& surface = flow.surface();
  if (!surface.isContained() && flow.fluid.background.kind != BackgroundFlow::Kind::Duct)
    return std::nullopt;
  const TriangleMesh& mesh = surface.mesh();
  const std::shared_ptr<const Domain> domain = flow.fluid.domain();
  std::optional<Ball> best;
  double bestScore = 0;
  // The candidate centres lie halfway across the fluid from a sample of the triangles.
  for (int t = 0; t < mesh.triangleCount(); t += 1 + mesh.triangleCount() / 300) {
    const Vec3 inward = flow.fluid.ductWallNormal(mesh.corners(t));
    if (inward.isZero(0) && !surface.isContained()) continue;
    const Vec3 direction = surface.isContained() ? mesh.normal(t) : inward;
    const auto hit = surface.tree().firstHit(mesh.centroid(t), direction, surface.size(), t);
    if (!hit) continue;
    const Vec3 center = mesh.centroid(t) + hit->parameter / 2 * direction;
    const double radius =
        std::min(surface.tree().nearest(center).distance, domain->clearance(center));
    const double score =
        radius * (1 - 0.3 * (center - surface.tree().bounds().center()).norm() / surface.size());
    if (score <= bestScore || surface.insideBody(center)) continue;
    bestScore = score;
    best = {center, radius};
  }
  return best;
}

}  // namespace stokeslet
