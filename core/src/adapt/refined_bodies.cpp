#include "adapt/refined_bodies.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace stokeslet {

RefinedBodies::RefinedBodies(const std::vector<Body>& bodies,
                             std::shared_ptr<const CombinedSurface> start, Space space, Ranks ranks)
    : original_(bodies),
      start_(std::move(start)),
      space_(std::move(space)),
      ranks_(std::move(ranks)) {
  for (const RepairedMesh& part : start_->parts) meshes_.push_back({part.mesh});
}

std::shared_ptr<const CombinedSurface> RefinedBodies::surface() const {
  if (editors_.empty()) return start_;
  auto refined = std::make_shared<CombinedSurface>(combine(current_, ranks_, space_));
  using Places = std::pair<SmoothSurface, std::vector<SurfacePoint>>;
  const auto placesOfInputs = std::make_shared<std::vector<Places>>();
  for (int i = 0; i < count(editors_); ++i) {
    const RepairedMesh& first = start_->parts[i];
    RepairedMesh& part = refined->parts[i];
    std::vector<SurfacePoint> places;
    part.newPoints.clear();
    part.pointOfSource.clear();
    for (int& source : part.sourcePoint) {
      places.push_back(meshes_[i].placeOfPoint[source]);
      source = nearestOf(part.newPoints.emplace_back(blendAt(first, places.back())));
    }
    for (int& source : part.sourceTriangle)
      source = first.sourceTriangle[meshes_[i].sourceOfTriangle[source]];
    placesOfInputs->emplace_back(editors_[i].surface(), std::move(places));
  }
  refined->repairs = start_->repairs;
  refined->warnings = start_->warnings;
  refined->repaired = start_;
  refined->toRefined = [placesOfInputs](int input, const Vectors& field) {
    const auto& [smooth, places] = (*placesOfInputs)[input];
    const Vectors bulges = smooth.bulgesOf(field);
    Vectors values(3, count(places));
    for (int p = 0; p < count(places); ++p)
      values.col(p) = smooth.interpolate(field, bulges, places[p]);
    return values;
  };
  return refined;
}

int RefinedBodies::triangleCount() const {
  return std::accumulate(meshes_.begin(), meshes_.end(), 0, [](int sum, const Remeshed& part) {
    return sum + part.mesh.triangleCount();
  });
}

void RefinedBodies::refine(const Eigen::VectorXd& shares, int room) {
  for (int i = count(editors_); i < count(meshes_); ++i) {
    current_.push_back(original_[i]);
    editors_.emplace_back(meshes_[i].mesh, original_[i].creaseAngle());
    deviations_.emplace_back(editors_[i].surface());
  }
  std::vector<int> ranked(shares.size());
  std::iota(ranked.begin(), ranked.end(), 0);
  std::stable_sort(ranked.begin(), ranked.end(),
                   [&](int a, int b) { return shares[a] > shares[b]; });
  std::vector<std::set<MeshEditor::Edge>> chosen(editors_.size());
  double wanted = 0.85 * shares.sum();
  double last = 0;
  for (int t : ranked) {
    // Triangles with nearly equal shares are marked together, so a symmetric mesh stays symmetric.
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
    if (chosen[i].empty() && current_[i].deviation) continue;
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
  const auto deviation =
      std::make_shared<ShapeDeviation>(editors_[input].deviationOf(now, deviations_[input]));
  SurfaceInput& body = current_[input];
  body.mesh = now.mesh;
  body.rounding = kRounding;
  body.deviation = deviation;
  const Body& original = original_[input];
  std::vector<int> sources;
  sources.reserve(now.sourceOfTriangle.size());
  for (const int t : now.sourceOfTriangle)
    sources.push_back(start_->parts[input].sourceTriangle[t]);
  copyOpenings(original, sources, body);
  if (!original.usesSurfaceVelocity()) return;
  const SmoothSurface& surface = editors_[input].surface();
  const Vectors velocity = start_->parts[input].carryOver(original.surfaceVelocity);
  deviation->velocityUncertainty = interpolationUncertainty(
      surface, velocity, surface.bulgesOf(velocity))(kAll, now.sourceOfTriangle);
}

}  // namespace stokeslet
