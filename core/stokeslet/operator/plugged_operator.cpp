#include "stokeslet/operator/plugged_operator.h"

namespace stokeslet {
namespace {

class PluggedOperator : public LinearOperator {
 public:
  PluggedOperator(std::unique_ptr<LinearOperator> matrix, const BlockSource& source,
                  const Progress& progress)
      : matrix_(std::move(matrix)),
        weights_(source.discretization().weights()),
        velocities_(Eigen::MatrixXd::Zero(source.discretization().unknowns(), 3)) {
    const Surface& surface = source.discretization().surface();
    // Where the fluid has no way through, a plug would leave the gradient free.
    const Mat3& open = surface.passages().open;
    toGradient_ = open * surface.gradientPerForce();
    for (int axis = 0; axis < 3; ++axis) {
      if (open.row(axis).isZero(1e-9)) continue;
      const auto field =
          plugField(surface, Vec3::Unit(axis), source.domain(), source.settings(), source.ranks());
      if (!field) continue;
      Index row = 0;
      for (const FieldValue& value : field->atEach(source.discretization().nodes(),
                                                   progress.part(axis / 3.0, (axis + 1) / 3.0)))
        velocities_.col(axis).segment<3>(3 * row++) = value.velocity;
    }
  }

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override {
    Eigen::MatrixXd result = matrix_->apply(vectors);
    for (Index j = 0; j < vectors.cols(); ++j) {
      const Vec3 force = vectors.col(j).reshaped(3, weights_.size()) * weights_;
      result.col(j) += velocities_ * (toGradient_ * force);
    }
    return result;
  }
  double bytes() const override { return matrix_->bytes(); }

 private:
  std::unique_ptr<LinearOperator> matrix_;
  Eigen::VectorXd weights_;
  Mat3 toGradient_;
  Eigen::MatrixXd velocities_;  // for a unit gradient along each axis
};

}  // namespace

std::shared_ptr<const LayerField> plugField(const Surface& surface, const Vec3& gradient,
                                            std::shared_ptr<const Domain> domain,
                                            const KernelSettings& settings, const Ranks& ranks) {
  TriangleMesh mesh;
  std::vector<Vec3> densities;
  for (int axis = 0; axis < 3; ++axis) {
    const TriangleMesh& plug = surface.plugs().at(axis);
    if (gradient[axis] == 0 || plug.triangleCount() == 0) continue;
    append(mesh, plug);
    const double drop = gradient[axis] * surface.periods()->lengths[axis];
    for (int t = 0; t < plug.triangleCount(); ++t)
      densities.insert(densities.end(), 3, drop * plug.normal(t));
  }
  if (densities.empty()) return nullptr;
  return std::make_shared<LayerField>(
      std::make_shared<FacetSources>(std::move(mesh), toVectors(densities), settings, ranks),
      std::move(domain), settings, ranks);
}

std::unique_ptr<LinearOperator> makePlugged(std::unique_ptr<LinearOperator> matrix,
                                            const BlockSource& source, const Progress& progress) {
  if (!source.discretization().surface().periodsOfSeams()) return matrix;
  return std::make_unique<PluggedOperator>(std::move(matrix), source, progress);
}

}  // namespace stokeslet
