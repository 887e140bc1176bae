#include "stokeslet/operator/image_field.h"

#include "stokeslet/base/blas.h"

namespace stokeslet {

ImageField::ImageField(const FarField& far, const Box& bounds, const Periods& periods,
                       double accuracy)
    : far_(far),
      periods_{bounds.center() - periods.lengths / 2, periods.lengths},
      images_(periods, (bounds.sizes() + periods.lengths) / 2, far.tree().greatestLeafReach(),
              accuracy) {
  const std::vector<Index> rows = far.tree().rowsOf(far.tree().coarsestWithin(images_.clearance()));
  const Eigen::MatrixXd monomials = images_.monomialsOfSources(
      far.tree().points()(rows, kAll).rowwise() - periods_.center().transpose());
  Eigen::MatrixXd moments = Eigen::MatrixXd::Zero(monomials.cols(), 3);
  multiplyTransposedAdd(monomials, Eigen::MatrixXd(far.forces()(rows, kAll)), moments);
  flow_ = images_.flowOf(moments);
}

void ImageField::add(const Domain& domain, const SourceRun& near,
                     const Eigen::Ref<const Vectors>& targets, Fields fields,
                     FieldValue* sums) const {
  using Group = Eigen::Matrix<double, 3, Eigen::Dynamic, 0, 3, kGroup>;
  Group inCell = targets;
  for (Index i = 0; i < inCell.cols(); ++i) {
    inCell.col(i) -= periods_.nearestShift(inCell.col(i) - periods_.center());
    sums[i] += images_.evaluate(flow_, inCell.col(i) - periods_.center(), fields);
  }
  const auto all = static_cast<std::uint32_t>((std::uint64_t{1} << inCell.cols()) - 1);
  for (const Vec3& shift : images_.nearShifts())
    far_.add(domain, 0, near, Group(inCell.colwise() - shift), all, sums);
}

}  // namespace stokeslet
