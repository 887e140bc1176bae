#include "system/null_modes.h"

#include <cmath>

namespace stokeslet {
namespace {

// Visits each node of each shell with the integral of its shape functions times the normal, and
// with its weight in the mean pressure.
template <class Visit>
void forEachNormal(const Element& element, const Visit& visit) {
  const Surface& surface = element.surface();
  if (surface.sealedCount() == 0) return;
  Vectors sums = Vectors::Zero(3, element.nodeCount());
  const Vectors normals = element.weighNormals();
  const Cells& all = element.cells();
  for (int shell = 0; shell < surface.sealedCount(); ++shell) {
    const std::vector<int> cells = surface.cellsOf(surface.sealed(shell).triangles);
    double area = 0;
    double weighted = 0;
    for (const int cell : cells) {
      const double weight = element.pressureWeight(cell);
      for (int shape = all.firstShape(cell), end = all.firstShape(cell + 1); shape < end; ++shape) {
        sums.col(element.nodeOfShape()[shape]) += normals.col(shape);
        area += element.shapeAreas()[shape];
        weighted += weight * element.shapeAreas()[shape];
      }
    }
    for (const int cell : cells) {
      const double weight = element.pressureWeight(cell) * area / weighted;
      for (int shape = all.firstShape(cell), end = all.firstShape(cell + 1); shape < end; ++shape) {
        const int node = element.nodeOfShape()[shape];
        if (sums.col(node).isZero(0)) continue;
        visit(shell, node, Vec3(sums.col(node)), weight);
        sums.col(node).setZero();
      }
    }
  }
}

}  // namespace

void ShellPressures::write(const Element& element, Columns motions, Columns functionals) const {
  const int layer = surface_.passages().firstLayer;
  forEachNormal(element, [&](int shell, int node, const Vec3& normal, double weight) {
    if (shell != layer) functionals.add(node, shell, weight * normal);
    motions.add(node, shell, normal / element.weights()[node]);
  });
  if (layer < 0) return;
  const Vec3 reading = surface_.periods()->volume() * surface_.gradientPerForce().transpose() *
                       surface_.passages().acrossLayers.normalized();
  for (int node = 0; node < element.nodeCount(); ++node)
    functionals.add(node, layer, element.weights()[node] * reading);
}

Eigen::VectorXd ShellPressures::deflation() const {
  Eigen::VectorXd factors(size());
  for (int s = 0; s < size(); ++s) {
    const Surface::Shell& shell = surface_.sealed(s);
    factors[s] = 0.5 * std::sqrt(shell.area / count(shell.triangles)) / shell.area;
  }
  return factors;
}

NullModes::NullModes(const Discretization& discretization)
    : shell_(discretization.nodeCount(), kOpenSheet),
      scaledMotions_(Vectors::Zero(3, discretization.nodeCount())),
      functionals_(scaledMotions_) {
  const Eigen::VectorXd factors = ShellPressures(discretization.surface()).deflation();
  forEachNormal(
      discretization.element(), [&](int shell, int node, const Vec3& normal, double weight) {
        shell_[node] = shell;
        functionals_.col(node) = weight * normal;
        scaledMotions_.col(node) = factors[shell] * normal / discretization.weights()[node];
      });
}

}  // namespace stokeslet
