#include "stokeslet/solver/null_modes.h"

#include <cmath>

namespace stokeslet {
namespace {

// Visits each node of each shell with the integral of its hat function times the normal.
template <class Visit>
void forEachNormal(const Element& element, const Visit& visit) {
  Vectors sums = Vectors::Zero(3, element.nodeCount());
  for (int shell = 0; shell < count(element.surface().shells()); ++shell) {
    const std::vector<int>& triangles = element.surface().shells()[shell].triangles;
    for (const int t : triangles) {
      const Vec3 third = element.mesh().areaVector(t) / 3;
      for (const int node : element.nodesOfTriangle(t)) sums.col(node) += third;
    }
    for (const int t : triangles) {
      for (const int node : element.nodesOfTriangle(t)) {
        if (sums.col(node).isZero(0)) continue;
        visit(shell, node, Vec3(sums.col(node)));
        sums.col(node).setZero();
      }
    }
  }
}

}  // namespace

void ShellPressures::write(const Element& element, Columns motions, Columns functionals) const {
  forEachNormal(element, [&](int shell, int node, const Vec3& normal) {
    functionals.add(node, shell, normal);
    motions.add(node, shell, normal / element.weights()[node]);
  });
}

Eigen::VectorXd ShellPressures::deflation() const {
  Eigen::VectorXd factors(size());
  for (Index s = 0; s < size(); ++s) {
    const Surface::Shell& shell = surface_.shells()[s];
    factors[s] = 0.5 * std::sqrt(shell.area / count(shell.triangles)) / shell.area;
  }
  return factors;
}

NullModes::NullModes(const Discretization& discretization)
    : shell_(discretization.nodeCount(), kOpenSheet),
      scaledMotions_(Vectors::Zero(3, discretization.nodeCount())),
      functionals_(scaledMotions_) {
  const Eigen::VectorXd factors = ShellPressures(discretization.surface()).deflation();
  forEachNormal(discretization.element(), [&](int shell, int node, const Vec3& normal) {
    shell_[node] = shell;
    functionals_.col(node) = normal;
    scaledMotions_.col(node) = factors[shell] * normal / discretization.weights()[node];
  });
}

}  // namespace stokeslet
