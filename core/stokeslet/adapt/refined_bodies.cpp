#include "stokeslet/adapt/refined_bodies.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace stokeslet {

RefinedBodies::RefinedBodies(const std::vector<Body>& bodies,
                             std::shared_ptr<const CombinedSurface> start)
    : original_(bodies), current_(bodies), start_(std::move(start)) {
  for (const RepairedMesh& part : start_->parts) meshes_.push_back({part.mesh});
}

int RefinedBodies::triangleCount() const {
  return std::accumulate(meshes_.begin(), meshes_.end(), 0, [](int sum, const Remeshed& part) {
    return sum + part.mesh.triangleCount();
  });
}

void RefinedBodies::refine(const Eigen::VectorXd& shares, int room) {
  for (int i = count(editors_); i < count(meshes_); ++i) {
    editors_.emplace_back(meshes_[i].mesh, original_[i].creaseAngle());
    reliefs_.emplace_back(editors_[i].surface());
  }
  std::vector<int> ranked(shares.size());
  std::iota(ranked.begin(), ranked.end(), 0);
  std::stable_sort(ranked.begin(), ranked.end(),
                   [&](int a, int b) { return shares[a] > shares[b]; });
  std::vector<std::set<MeshEditor::Edge>> chosen(editors_.size());
  double wanted = 0.85 * shares.sum();
  double last = 0;
  for (int t : ranked) {
    // Ties go together, so that a symmetric mesh stays so.
    if (room < 6 || (wanted <= 0 && shares[t] < 0.97 * last)) break;
    if (wanted > 0) last = shares[t];
    wanted -= shares[t];
    int input = 0;
    for (; t >= meshes_[input].mesh.triangleCount(); ++input)
      t -= meshes_[input].mesh.triangleCount();
    const TriangleMesh& mesh = meshes_[input].mesh;
    for (int k = 0; k < 3; ++k) {
      if (mesh.edgeLength(t, k) < 0.55 * mesh.longestEdge(t)) continue;
      if (chosen[input]
              .insert(std::minmax(mesh.triangles(k, t), mesh.triangles((k + 1) % 3, t)))
              .second)
        room -= 2;
    }
  }
  for (int i = 0; i < count(editors_); ++i) {
    if (chosen[i].empty() && current_[i].relief) continue;
    editors_[i].withoutCrossing([&] {
      editors_[i].split({chosen[i].begin(), chosen[i].end()});
      editors_[i].flipEdges();
    });
    meshes_[i] = editors_[i].result();
    updateBody(i);
  }
}

void RefinedBodies::updateBody(int input) {
  const Remeshed& now = meshes_[input];
  const auto relief = std::make_shared<Relief>(editors_[input].reliefOf(now, reliefs_[input]));
  Body& body = current_[input];
  body.mesh = now.mesh;
  body.rounding = kRounding;
  body.relief = relief;
  const Body& original = original_[input];
  body.portOfTriangle.clear();
  for (int t = 0; t < body.mesh.triangleCount() && original.isChannel(); ++t) {
    body.portOfTriangle.push_back(
        original.portOfTriangle[start_->parts[input].sourceTriangle[now.sourceOfTriangle[t]]]);
  }
  if (original.surfaceVelocity.cols() != original.mesh.pointCount()) return;
  const SmoothSurface& surface = editors_[input].surface();
  const Vectors velocity = start_->parts[input].carryOver(original.surfaceVelocity);
  const Vectors bulges = surface.bulgesOf(velocity);
  body.surfaceVelocity.resize(3, body.mesh.pointCount());
  for (int p = 0; p < body.mesh.pointCount(); ++p)
    body.surfaceVelocity.col(p) = surface.interpolate(velocity, bulges, now.placeOfPoint[p]);
  if (original.usesSurfaceVelocity())
    relief->velocityDoubt =
        interpolationDoubt(surface, velocity, bulges)(kAll, now.sourceOfTriangle);
}

}  // namespace stokeslet
