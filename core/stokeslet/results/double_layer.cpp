#include "stokeslet/results/double_layer.h"

#include <cmath>

#include "stokeslet/operator/layer_field.h"

namespace stokeslet {
namespace {

// The double layer is Σₖ σ·eₖ of the three single layers whose densities are v nₖ.
LayerField componentLayer(const TriangleMesh& mesh, const Vectors& velocity, int axis,
                          const KernelSettings& settings, const Ranks& ranks = {}) {
  Vectors densities = mesh.atCorners(velocity);
  for (Index t = 0; t < mesh.triangleCount(); ++t) {
    densities.middleCols<3>(3 * t) *= mesh.normal(t)[axis];
  }
  return {mesh, densities, settings, ranks};
}

}  // namespace

Vectors doubleLayerVelocity(const Surface& surface, const Vectors& velocity, double tolerance,
                            const Ranks& ranks, const Progress& progress) {
  const TriangleMesh& mesh = surface.mesh();
  // It is continuous up to the surface, so a point just off it gives the limit.
  const Eigen::VectorXd steps =
      1e-6 * mesh.pointAreas().array().sqrt() + 1e3 * kRounding * mesh.points.cwiseAbs().maxCoeff();
  const Vectors targets = mesh.points + surface.normals() * steps.asDiagonal();
  const KernelSettings settings(0, tolerance, Fields::Gradient);
  Vectors result = Vectors::Zero(3, mesh.pointCount());
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<FieldValue> flows =
        componentLayer(mesh, velocity, axis, settings, ranks)
            .atEach(targets, progress.part(axis / 3.0, (axis + 1) / 3.0));
    for (int i = 0; i < count(flows); ++i) {
      result.col(i) += flows[i].gradient.col(axis) + flows[i].gradient.row(axis).transpose();
      result(axis, i) -= flows[i].pressure;
    }
  }
  // At a saddle or a pinch the normal can lead to the far side, across a jump of v.
  for (int i = 0; i < mesh.pointCount(); ++i) {
    if (surface.insideBody(targets.col(i))) result.col(i) -= velocity.col(i);
  }
  return result;
}

Eigen::VectorXd doubleLayerPressure(const TriangleMesh& mesh, const Vectors& velocity,
                                    const InteriorSamples& samples) {
  // It is 2 Σₖ ∂p/∂xₖ of the same layers. The tight tolerance lets us take differences.
  const KernelSettings settings(0, 1e-8, Fields::Pressure);
  const Eigen::VectorXd steps = 0.01 * samples.depths.cwiseMax(1e-3 * samples.depths.maxCoeff());
  Eigen::VectorXd pressures = Eigen::VectorXd::Zero(steps.size());
  for (int axis = 0; axis < 3; ++axis) {
    const LayerField layer = componentLayer(mesh, velocity, axis, settings);
    for (const double sign : {-1.0, 1.0}) {
      const auto flows =
          layer.atEach(samples.points + sign * Vec3::Unit(axis) * steps.transpose(), {});
      for (int i = 0; i < count(flows); ++i) pressures[i] += sign * flows[i].pressure / steps[i];
    }
  }
  return pressures;
}

}  // namespace stokeslet
