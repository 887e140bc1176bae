#include "stokeslet/solver/constraints.h"

#include <cmath>

namespace stokeslet {
namespace {

using Entries = std::vector<Eigen::Triplet<double>>;

void addEntries(Entries& entries, int node, Index column, const Vec3& value) {
  for (int axis = 0; axis < 3; ++axis) entries.emplace_back(3 * node + axis, column, value[axis]);
}

// Visits each node of a shell with the integral of its hat function times the normal. `sums` has a
// column a node, and is zero before and after.
template <class Visit>
void forEachNormal(const Discretization& discretization, int shell, Vectors& sums,
                   const Visit& visit) {
  const std::vector<int>& triangles = discretization.surface().shells()[shell].triangles;
  for (const int t : triangles) {
    const Vec3 third = discretization.mesh().areaVector(t) / 3;
    for (const int node : discretization.nodesOfTriangle(t)) sums.col(node) += third;
  }
  for (const int t : triangles) {
    for (const int node : discretization.nodesOfTriangle(t)) {
      if (sums.col(node).isZero(0)) continue;
      visit(node, Vec3(sums.col(node)));
      sums.col(node).setZero();
    }
  }
}

double deflationOf(const Surface::Shell& shell) {
  return 0.5 * std::sqrt(shell.area / count(shell.triangles)) / shell.area;
}

void addFreeBody(const Discretization& discretization, const Vectors& loadPoints, int body,
                 const Vec3& center, Index first, Entries& motions, Entries& functionals) {
  for (const int node : discretization.nodesOfBody(body)) {
    const double weight = discretization.weights()[node];
    for (int axis = 0; axis < 3; ++axis) {
      const Vec3 unit = Vec3::Unit(axis);
      addEntries(motions, node, first + axis, -unit);
      functionals.emplace_back(3 * node + axis, first + axis, weight);
      addEntries(motions, node, first + 3 + axis,
                 -unit.cross(discretization.nodes().col(node) - center));
      addEntries(functionals, node, first + 3 + axis,
                 weight * unit.cross(loadPoints.col(node) - center));
    }
  }
}

}  // namespace

Constraints::Constraints(const Discretization& discretization,
                         const std::vector<std::vector<int>>& free)
    : shells(count(discretization.surface().shells())),
      freeBodies(free),
      motions(discretization.unknowns(), firstOfFreeBody(count(freeBodies))),
      functionals(motions),
      deflation(shells) {
  Entries motionEntries;
  Entries functionalEntries;
  motionEntries.reserve(discretization.unknowns());
  functionalEntries.reserve(discretization.unknowns());
  Vectors sums = Vectors::Zero(3, discretization.nodeCount());
  for (int s = 0; s < shells; ++s) {
    forEachNormal(discretization, s, sums, [&](int node, const Vec3& normal) {
      addEntries(functionalEntries, node, s, normal);
      addEntries(motionEntries, node, s, normal / discretization.weights()[node]);
    });
    deflation[s] = deflationOf(discretization.surface().shells()[s]);
  }
  const Vectors loadPoints =
      freeBodies.empty() ? Vectors() : discretization.means(discretization.mesh().points);
  for (int i = 0; i < count(freeBodies); ++i) {
    const Vec3 center = discretization.surface().bodies()[freeBodies[i][0]].centroid;
    for (const int body : freeBodies[i]) {
      addFreeBody(discretization, loadPoints, body, center, firstOfFreeBody(i), motionEntries,
                  functionalEntries);
    }
  }
  motions.setFromTriplets(motionEntries.begin(), motionEntries.end());
  functionals.setFromTriplets(functionalEntries.begin(), functionalEntries.end());
}

NullModes::NullModes(const Discretization& discretization)
    : shell_(discretization.nodeCount(), kOpenSheet),
      scaledMotions_(Vectors::Zero(3, discretization.nodeCount())),
      functionals_(scaledMotions_) {
  const std::vector<Surface::Shell>& shells = discretization.surface().shells();
  Vectors sums = scaledMotions_;
  for (int s = 0; s < count(shells); ++s) {
    const double deflation = deflationOf(shells[s]);
    forEachNormal(discretization, s, sums, [&](int node, const Vec3& normal) {
      shell_[node] = s;
      functionals_.col(node) = normal;
      scaledMotions_.col(node) = deflation * normal / discretization.weights()[node];
    });
  }
}

}  // namespace stokeslet
