#include "post/double_layer.h"

#include <algorithm>
#include <cmath>

#include "element/linear_element.h"
#include "fmm/layer_field.h"

namespace stokeslet {
namespace {

// The double layer is Σₖ σ·eₖ of the three single layers whose densities are v nₖ.
LayerField componentLayer(const Element& element, const Vectors& atNodes, int axis,
                          const KernelSettings& settings, const Ranks& ranks = {}) {
  const Eigen::VectorXd normals =
      element.weighNormals().row(axis).transpose().cwiseQuotient(element.shapeAreas());
  return {
      element.sources(atNodes(kAll, element.nodeOfShape()) * normals.asDiagonal(), settings, ranks),
      makeDomain(), settings, ranks};
}

}  // namespace

Vectors besideNodes(const Element& element, double side) {
  const Eigen::VectorXd steps = 1e-6 * element.weights().array().sqrt() +
                                1e3 * kRounding * element.nodes().cwiseAbs().maxCoeff();
  return element.nodes() +
         element.atNodes(element.surface().normals()) * (side * steps).asDiagonal();
}

Vectors doubleLayerVelocity(const Element& element, const Vectors& velocity, double tolerance,
                            const Ranks& ranks, const Progress& progress) {
  const Surface& surface = element.surface();
  const Vectors atNodes = element.atNodes(velocity);
  // The double layer is continuous up to the surface, so a point just off it gives the limit.
  const Vectors targets = besideNodes(element, 1);
  const KernelSettings settings(0, tolerance, Fields::Gradient);
  Vectors result = Vectors::Zero(3, element.nodeCount());
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<FieldValue> flows =
        componentLayer(element, atNodes, axis, settings, ranks)
            .atEach(targets, progress.part(axis / 3.0, (axis + 1) / 3.0));
    for (int i = 0; i < count(flows); ++i) {
      result.col(i) += flows[i].gradient.col(axis) + flows[i].gradient.row(axis).transpose();
      result(axis, i) -= flows[i].pressure;
    }
  }
  // At a saddle or a pinch, the offset along the normal can land on the non-fluid side, where the
  // double layer differs by the jump v.
  for (int i = 0; i < element.nodeCount(); ++i) {
    if (surface.insideBody(targets.col(i))) result.col(i) -= atNodes.col(i);
  }
  return result;
}

Eigen::VectorXd doubleLayerPressure(const Element& element, const Vectors& velocity,
                                    const InteriorSamples& samples, double tolerance) {
  // The pressure is 2 Σₖ ∂p/∂xₖ of the three single layers. The tight tolerance permits central
  // differences.
  const KernelSettings settings(0, std::clamp(tolerance / 100, 1e-12, 1e-8), Fields::Pressure);
  const Vectors atNodes = element.atNodes(velocity);
  const Eigen::VectorXd steps = 4 * std::cbrt(8 * settings.accuracy) *
                                samples.depths.cwiseMax(1e-3 * samples.depths.maxCoeff());
  Eigen::VectorXd pressures = Eigen::VectorXd::Zero(steps.size());
  for (int axis = 0; axis < 3; ++axis) {
    const LayerField layer = componentLayer(element, atNodes, axis, settings);
    for (const double sign : {-1.0, 1.0}) {
      const auto flows =
          layer.atEach(samples.points + sign * Vec3::Unit(axis) * steps.transpose(), {});
      for (int i = 0; i < count(flows); ++i) pressures[i] += sign * flows[i].pressure / steps[i];
    }
  }
  return pressures;
}

Vectors doubleLayerVelocity(const Surface& surface, const Vectors& velocity, double tolerance,
                            const Ranks& ranks, const Progress& progress) {
  return doubleLayerVelocity(LinearElement(std::make_shared<Surface>(surface)), velocity, tolerance,
                             ranks, progress);
}

Eigen::VectorXd doubleLayerPressure(const TriangleMesh& mesh, const Vectors& velocity,
                                    const InteriorSamples& samples) {
  const auto sheet = std::make_shared<Surface>(mesh, std::vector<int>(mesh.triangleCount(), 0),
                                               std::vector<int>(mesh.triangleCount(), kOpenSheet));
  return doubleLayerPressure(LinearElement(sheet), velocity, samples, 1e-6);
}

}  // namespace stokeslet
