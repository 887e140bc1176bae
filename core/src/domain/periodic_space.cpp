#include "domain/periodic_space.h"

namespace stokeslet {

PeriodicSpace::PeriodicSpace(Periods periods) : periods_(std::move(periods)) {
  validate(periods_);
  // Every periodic sum visits at least these images. If they are too many, this throws before the
  // checks of the geometry spend minutes on them.
  const Box origin(Vec3::Zero().eval());
  periods_.forEachShift(origin, widened(origin, periods_.lengths.maxCoeff() / 20),
                        [](const Vec3& /*shift*/) {});
}

void PeriodicSpace::requireFit(const BackgroundFlow& flow) const {
  if (flow.kind == BackgroundFlow::Kind::None) return;
  throw InputError(
      "A periodic cell is driven by its MeanVelocity or its MeanPressureGradient. Switch off "
      "BackgroundFlow. For a shear, slide two plates past each other.");
}

void PeriodicSpace::requireFit(const Surface& surface) const {
  if (!surface.isContained()) return;
  throw InputError(
      "The fluid is sealed in, by a container or a channel or as closed pores, so there is no way "
      "through the cell. Switch off Periodic, or check FluidSide. Give a duct that runs through "
      "the cell as a tube "
      "that is open at the faces of the cell.");
}

Mat3 PeriodicSpace::addedMobility(const Vec3& target, const Vec3& source, double epsilon2) const {
  std::call_once(farImagesBuilt_,
                 [&] { farImages_.emplace(periods_, periods_.lengths / 2, 0, 1e-2); });
  const Vec3 offset = target - source - periods_.nearestShift(target - source);
  Mat3 sum = 8 * kPi * farImages_->mobilityAt(offset, epsilon2) -
             regularizedStokeslet(target - source, epsilon2);
  for (const Vec3& shift : farImages_->nearShifts())
    sum += regularizedStokeslet(offset - shift, epsilon2);
  return sum;
}

}  // namespace stokeslet
