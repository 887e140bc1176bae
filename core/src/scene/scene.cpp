#include "scene/scene.h"

#include <cmath>
#include <cstring>

namespace stokeslet {

void Scene::add(std::shared_ptr<SetUp> setUp, const Placement& start, Vectors velocity) {
  const Surface& surface = setUp->surface();
  const int first = count(drifts_);
  drifts_.resize(first + surface.bodyCount());
  if (surface.isContained()) container_ = size();
  if (velocity.isZero(0)) velocity.resize(3, 0);
  if (velocity.size() > 0) {
    const Warnings ofFlux = removeNetFluxes(surface, velocity, first, start.scale);
    if (instances_.empty() || warnings_.size() < 5) warn(ofFlux);
    const Eigen::VectorXd areas = surface.mesh().pointAreas();
    for (int b = 0; b < surface.bodyCount(); ++b) {
      if (bodies_[first + b].motion != Motion::FromArray) continue;
      const RigidMotion drift = motionAsAWhole(surface, b, velocity, areas);
      for (const int i : surface.bodies()[b].points)
        velocity.col(i) -= drift.at(surface.mesh().points.col(i));
      drifts_[first + b] = drift.placedAt(start);
    }
  }
  start_.push_back(start);
  instances_.push_back({std::move(setUp), first, std::move(velocity)});
}

void Scene::distribute(Ranks ranks, std::vector<int> mine) {
  ranks_ = std::move(ranks);
  mine_ = std::move(mine);
  for (const int i : mine_)
    firstUnknowns_.push_back(firstUnknowns_.back() +
                             instances_[i].setUp->discretization()->unknowns());
}

BodyConditions Scene::conditionsAt(const Placements& placements,
                                   const std::vector<BodyMotion>& bodies) const {
  std::vector<BodyGeometry> geometries;
  for (int i = 0; i < size(); ++i) {
    for (const Surface::BodyShape& own : surfaceOf(i).bodies())
      geometries.push_back(geometryOf(own, placements[i]));
  }
  BodyConditions conditions(geometries, bodies);
  for (int b = 0; b < bodyCount(); ++b) conditions.motions[b] += drifts_[b];
  return conditions;
}

std::vector<PlacedCollisionShape> Scene::collidersAt(const Placements& placements) const {
  std::vector<PlacedCollisionShape> colliders;
  colliders.reserve(bodyCount());
  for (int i = 0; i < size(); ++i) {
    for (const PlacedCollisionShape& own : instances_[i].setUp->colliders())
      colliders.emplace_back(own).placement = placements[i];
  }
  return colliders;
}

std::vector<Index> Scene::offsets(Index (*sizeOf)(SetUp&)) const {
  std::vector<Index> starts{0};
  for (const Instance& instance : instances_)
    starts.push_back(starts.back() + sizeOf(*instance.setUp));
  return starts;
}

int Scene::triangleCount() const {
  int triangles = 0;
  for (int i = 0; i < size(); ++i) triangles += surfaceOf(i).mesh().triangleCount();
  return triangles;
}

void Scene::shareBytes(char* ofBodies, std::size_t size) const {
  if (ranks_.size() == 1) return;
  const auto entriesOf = [&](int i) {
    return std::pair(ofBodies + size * instances_[i].firstBody, size * surfaceOf(i).bodyCount());
  };
  std::string own;
  for (const int i : mine_) {
    own.append(reinterpret_cast<const char*>(&i), sizeof i);
    own.append(entriesOf(i).first, entriesOf(i).second);
  }
  for (const std::string& bytes : ranks_.gather(own)) {
    for (std::size_t at = 0; at < bytes.size();) {
      int i = 0;
      std::memcpy(&i, &bytes[at], sizeof i);
      const auto [entries, length] = entriesOf(i);
      std::memcpy(entries, &bytes[at + sizeof i], length);
      at += sizeof i + length;
    }
  }
}

void Scene::forgetSolvers() const {
  for (const Instance& instance : instances_) instance.setUp->forgetSolver();
}

}  // namespace stokeslet
