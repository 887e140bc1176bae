#include "kernel/mode_loops.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/mode_loops.cpp"
#include <hwy/foreach_target.h>

#include "kernel/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

void addModesSimd(const std::vector<ModeLift>& lifts, const std::vector<ModeReading>& readings,
                  const BlockSums& sums, PointTile* modes) {
  PointTile* next = modes;
  for (const ModeLift& lift : lifts) {
    const V3 less = all3(lift.less.data());
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      const V3 velocity = all(lift.normal) * load3(&sums.ofNormal[lift.place][lane]) -
                          loadSymmetric(&sums.symmetric[lift.place][lane]) * less -
                          cross(load3(&sums.skew[lift.place][lane]), less);
      store3(velocity, next->data() + lane);
    }
    ++next;
  }
  for (const ModeReading& reading : readings) {
    const V3 d = all3(reading.weight.data());
    const V3 half = all(0.5) * d;
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      const V3 w = load3(&modes[reading.mode][lane]);
      double* block = &sums.symmetric[reading.place][lane];
      addTo3(block, {w.x * d.x, w.y * d.y, w.z * d.z});
      addTo3(block + 3 * kLanes, {w.x * half.y + w.y * half.x, w.x * half.z + w.z * half.x,
                                  w.y * half.z + w.z * half.y});
      addTo3(&sums.skew[reading.place][lane], cross(half, w));
    }
  }
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(addModesSimd);

void addModes(const std::vector<ModeLift>& lifts, const std::vector<ModeReading>& readings,
              const BlockSums& sums, PointTile* modes) {
  HWY_DYNAMIC_DISPATCH(addModesSimd)(lifts, readings, sums, modes);
}

}  // namespace stokeslet
#endif
