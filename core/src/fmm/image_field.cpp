#include "fmm/image_field.h"

#include "linalg/blas.h"

namespace stokeslet {

ImageField::ImageField(const Treecode& far, const Box& bounds, const Periods& periods,
                       double accuracy)
    : far_(far),
      bounds_(bounds),
      accuracy_(accuracy),
      periods_{bounds.center() - periods.lengths / 2, periods.lengths},
      images_(periods, (bounds.sizes() + periods.lengths) / 2, far.tree().greatestLeafReach(),
              accuracy) {
  const std::vector<Index> rows = far.tree().rowsOf(far.tree().coarsestWithin(images_.clearance()));
  flow_ = images_.flowOf(
      images_.momentsOf(far.tree().points()(rows, kAll).rowwise() - periods_.center().transpose(),
                        far.forces()(rows, kAll)));
}

Vectors ImageField::inCell(Vectors points) const {
  for (auto point : points.colwise()) point -= periods_.nearestShift(point - periods_.center());
  return points;
}

void ImageField::addImages(const Domain& domain, const SourceRun& near, const Vectors& targets,
                           const std::vector<Vec3>& shifts, bool withFar, Fields fields,
                           FieldValue* sums) const {
  using Group = Eigen::Matrix<double, 3, Eigen::Dynamic, 0, 3, kGroup>;
  for (Index i = 0; i < targets.cols() && withFar; ++i)
    sums[i] += images_.evaluate(flow_, targets.col(i) - periods_.center(), fields);
  for (const Vec3& shift : shifts) {
    for (Index first = 0; first < targets.cols(); first += kGroup) {
      const Index size = std::min<Index>(kGroup, targets.cols() - first);
      far_.add(domain, 0, near, Group(targets.middleCols(first, size).colwise() - shift),
               static_cast<std::uint32_t>((std::uint64_t{1} << size) - 1), sums + first);
    }
  }
}

// Most periodic images are far from all targets, so they are summed only at a skeleton of the
// targets and then interpolated.
void ImageField::add(const Domain& domain, const SourceRun& near, const Vectors& targets,
                     Fields fields, FieldValue* sums) const {
  const Extent extent = targets.cols() > 64 ? Extent(targets) : Extent();
  if (extent.radius == 0)
    return addImages(domain, near, targets, images_.nearShifts(), true, fields, sums);
  const Box box = boundsOf(targets);
  std::vector<Vec3> close;
  std::vector<Vec3> distant;
  for (const Vec3& shift : images_.nearShifts()) {
    Extent image = far_.tree()[0].extent;
    image.center += shift;
    const double gap =
        std::max(extent.gapTo(image), box.exteriorDistance(bounds_.translated(shift)));
    (gap >= extent.reach() ? distant : close).push_back(shift);
  }
  const bool farIsSmooth = images_.clearance() >= extent.reach();
  addImages(domain, near, targets, close, !farIsSmooth, fields, sums);
  if (distant.empty() && !farIsSmooth) return;
  const Skeleton skeleton(targets, extent, 0.2 * accuracy_);
  std::vector<FieldValue> found(skeleton.chosen().size());
  addImages(domain, near, targets(kAll, skeleton.chosen()), distant, farIsSmooth, fields,
            found.data());
  const auto numbersOf = [fields](FieldValue* values, Index size) {
    return Eigen::Map<Eigen::MatrixXd>(reinterpret_cast<double*>(values),
                                       sizeof(FieldValue) / sizeof(double), size)
        .topRows(fields == Fields::Gradient ? 13 : 4);
  };
  multiplyAdd(1, numbersOf(found.data(), count(found)),
              Eigen::MatrixXd(skeleton.inTermsOfChosen(skeleton.basis()).transpose()),
              numbersOf(sums, targets.cols()));
}

}  // namespace stokeslet
