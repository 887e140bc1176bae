#include "stokeslet/fmm/pressure_correction.h"

#include "stokeslet/element/channel_pressure.h"

namespace stokeslet {
namespace {

class PressureCorrection : public LinearOperator {
 public:
  PressureCorrection(std::unique_ptr<LinearOperator> matrix, const Element& element)
      : matrix_(std::move(matrix)),
        leak_(pressureLeak(element, [&](const Eigen::VectorXd& f) { return matrix_->apply(f); })) {}

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override {
    return matrix_->apply(vectors) - leak_ * vectors;
  }
  double bytes() const override { return matrix_->bytes(); }

 private:
  std::unique_ptr<LinearOperator> matrix_;
  Eigen::SparseMatrix<double> leak_;
};

}  // namespace

Eigen::SparseMatrix<double> pressureLeak(
    const Element& element, const std::function<Eigen::VectorXd(const Eigen::VectorXd&)>& times) {
  Eigen::SparseMatrix<double> leak(element.nodes().size(), element.nodes().size());
  if (element.surface().ports().empty()) return leak;
  const ChannelPressure pressure(element);
  const Eigen::VectorXd velocities = times(pressure.unitDensity().reshaped());
  const std::vector<int> near = pressure.nodesNear(element.nodes());
  std::vector<Eigen::Triplet<double>> entries;
  for (int row = 0; row < velocities.size(); ++row) {
    const Vec3 reading = pressure.readingAt(near[row / 3]);
    for (int axis = 0; axis < 3; ++axis)
      entries.emplace_back(row, 3 * near[row / 3] + axis, velocities[row] * reading[axis]);
  }
  leak.setFromTriplets(entries.begin(), entries.end());
  return leak;
}

std::unique_ptr<LinearOperator> withPressureCorrection(std::unique_ptr<LinearOperator> matrix,
                                                       const Element& element) {
  if (element.surface().ports().empty()) return matrix;
  return std::make_unique<PressureCorrection>(std::move(matrix), element);
}

}  // namespace stokeslet
