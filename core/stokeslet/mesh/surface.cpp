#include "stokeslet/mesh/surface.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "stokeslet/base/disjoint_sets.h"
#include "stokeslet/base/error.h"
#include "stokeslet/mesh/crossings.h"

namespace stokeslet {
namespace {

TriangleMesh validated(TriangleMesh mesh) {
  validate(mesh);
  return mesh;
}

std::vector<std::vector<int>> checkedGroups(const std::vector<int>& labels, int triangles,
                                            int lowest, const char* name) {
  const auto inRange = [&](int label) { return label >= lowest && label < triangles; };
  if (count(labels) == triangles && std::all_of(labels.begin(), labels.end(), inRange)) {
    auto groups = groupsOf(labels);
    const auto isEmpty = [](const std::vector<int>& group) { return group.empty(); };
    if (std::none_of(groups.begin(), groups.end(), isEmpty)) return groups;
  }
  throw InputError(message("The ", name, " labels are wrong. Give one for each triangle, ",
                           "counting from 0 without gaps."));
}

}  // namespace

Surface::Surface(TriangleMesh mesh, std::vector<int> bodyOfTriangle,
                 std::vector<int> shellOfTriangle)
    : mesh_(validated(std::move(mesh))),
      tree_(mesh_),
      bodyOfTriangle_(std::move(bodyOfTriangle)),
      shellOfTriangle_(std::move(shellOfTriangle)) {
  measureBodies();
  measureShells();
  computeNormals();
}

void Surface::measureBodies() {
  bodyOfPoint_.assign(mesh_.pointCount(), 0);
  for (auto& triangles : checkedGroups(bodyOfTriangle_, mesh_.triangleCount(), 0, "body")) {
    BodyShape body;
    const Vec3 origin = mesh_.centroid(triangles.front());
    Vec3 moment = Vec3::Zero();
    for (const int t : triangles) {
      const double area = mesh_.area(t);
      body.area += area;
      moment += area * (mesh_.centroid(t) - origin);
      for (const int point : mesh_.triangles.col(t)) bodyOfPoint_[point] = bodyCount();
    }
    body.centroid = origin + moment / body.area;
    body.triangles = std::move(triangles);
    bodies_.push_back(std::move(body));
  }
  for (int i = 0; i < mesh_.pointCount(); ++i) bodies_[bodyOfPoint_[i]].points.push_back(i);
}

void Surface::measureShells() {
  auto groups = checkedGroups(shellOfTriangle_, mesh_.triangleCount(), kOpenSheet, "shell");
  const std::vector<int> enclosing = findEnclosingShells(mesh_, tree_, shellOfTriangle_);
  for (int s = 0; s < count(groups); ++s) {
    Shell shell;
    shell.triangles = std::move(groups[s]);
    shell.body = bodyOfTriangle_[shell.triangles.front()];
    shell.enclosing = enclosing[s];
    const Vec3 origin = mesh_.centroid(shell.triangles.front());
    double volume = 0;
    for (const int t : shell.triangles) {
      shell.area += mesh_.area(t);
      volume += (mesh_.centroid(t) - origin).dot(mesh_.areaVector(t)) / 3;
    }
    shell.fluidInside = volume < 0;
    shell.volume = std::abs(volume);
    bodies_[shell.body].volume += volume;
    shells_.push_back(std::move(shell));
    contained_ = contained_ || isContainer(s);
  }
  for (BodyShape& body : bodies_) body.volume = std::abs(body.volume);
}

void Surface::computeNormals() {
  // Weighting by angle makes the normal independent of how a flat face is split.
  normals_ = Vectors::Zero(3, mesh_.pointCount());
  Vectors fallback = normals_;
  for (int t = 0; t < mesh_.triangleCount(); ++t) {
    const Vec3 normal = mesh_.normal(t);
    for (int k = 0; k < 3; ++k) {
      normals_.col(mesh_.triangles(k, t)) += mesh_.angle(t, k) * normal;
      fallback.col(mesh_.triangles(k, t)) = normal;
    }
  }
  // Normals cancel where shells touch and on the seam of a non-orientable sheet.
  for (int i = 0; i < mesh_.pointCount(); ++i) {
    const double length = normals_.col(i).norm();
    normals_.col(i) = length > 1e-6 ? Vec3(normals_.col(i) / length) : Vec3(fallback.col(i));
  }
}

bool Surface::isContainerBody(int body) const {
  for (int s = 0; contained_ && s < count(shells_); ++s) {
    if (isContainer(s) && shells_[s].body == body) return true;
  }
  return false;
}

bool Surface::outsideContainers(const Vec3& point) const {
  if (!contained_ || !tree_.bounds().contains(point)) return contained_;
  bool outside = true;
  for (const TriangleTree::Hit& hit : tree_.hitsToInfinity(point)) {
    const int shell = shellOfTriangle_[hit.triangle];
    if (shell != kOpenSheet && isContainer(shell)) outside = !outside;
  }
  return outside;
}

bool Surface::insideBody(const Vec3& point) const {
  int solids = contained_ ? 1 : 0;
  if (!shells_.empty() && tree_.bounds().contains(point)) {
    for (const TriangleTree::Hit& hit : tree_.hitsToInfinity(point)) {
      if (shellOfTriangle_[hit.triangle] != kOpenSheet) solids += hit.leaves ? 1 : -1;
    }
  }
  return solids > 0;
}

const std::vector<Crossing>& Surface::crossings(const Ranks& ranks) const {
  auto kept = std::atomic_load(&crossings_);
  if (!kept) {
    std::atomic_compare_exchange_strong(
        &crossings_, &kept,
        std::make_shared<const std::vector<Crossing>>(findCrossings(*this, ranks)));
  }
  return *std::atomic_load(&crossings_);
}

TriangleTree::Nearest Surface::nearestOtherBody(int point, double reach) const {
  if (bodyCount() == 1) return {};
  return tree_.nearest(mesh_.points.col(point), reach,
                       [&](int t) { return bodyOfTriangle_[t] != bodyOfPoint_[point]; });
}

}  // namespace stokeslet
