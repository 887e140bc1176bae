#include "kernel/cell_loops.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/cell_loops.cpp"
#include <hwy/foreach_target.h>

#include "kernel/kernels-inl.h"

HWY_BEFORE_NAMESPACE();
namespace stokeslet::HWY_NAMESPACE {

constexpr std::ptrdiff_t kRow = kLanes;
// Enough separate sums to hide the latency of each, and few enough to stay in registers.
constexpr int kAtOnce = kParts > 1 ? 2 : 1;

/// Evaluates the first `kValues` components of a polynomial at `kAtOnce` SIMD vectors of points, by
/// Horner's rule.
template <int kValues>
HWY_INLINE void evaluate(const CellPolynomial& cell, const double* u, const double* v,
                         std::array<std::array<V, kValues>, kAtOnce>& values) {
  const double* term = cell.coefficients.data() + cell.coefficients.size();
  for (auto& part : values) part.fill(all(0));
  for (int j = cell.form.degree; j >= 0; --j) {
    std::array<std::array<V, kValues>, kAtOnce> row;
    term -= 4;
    HWY_UNROLL(8)
    for (int k = 0; k < kAtOnce * kValues; ++k)
      row[k / kValues][k % kValues] = all(term[k % kValues]);
    for (int i = cell.form.rowLength(j); i > 1; --i) {
      term -= 4;
      HWY_UNROLL(8)
      for (int k = 0; k < kAtOnce * kValues; ++k) {
        V& sum = row[k % kAtOnce][k / kAtOnce];
        sum = hn::MulAdd(sum, load(u + k % kAtOnce * kWidth), all(term[k / kAtOnce]));
      }
    }
    HWY_UNROLL(8)
    for (int k = 0; k < kAtOnce * kValues; ++k) {
      V& sum = values[k / kValues][k % kValues];
      sum = hn::MulAdd(sum, load(v + k / kValues * kWidth), row[k / kValues][k % kValues]);
    }
  }
}

void offsetsToTargetSimd(const CellPolynomial& cell, const RulePoints& rule, const Vec3& target,
                         OffsetTile* offsets) {
  for (int i = 0; i < rule.size; i += kAtOnce * kWidth) {
    std::array<std::array<V, 4>, kAtOnce> y;
    evaluate<4>(cell, rule.u + i, rule.v + i, y);
    HWY_UNROLL(2)
    for (int part = 0; part < kAtOnce; ++part) {
      const int first = i + part * kWidth;
      double* to = &offsets[first / kLanes][first % kLanes];
      store3(all3(target.data()) - V3{y[part][0], y[part][1], y[part][2]}, to);
      store(y[part][3] * load(rule.weights + first), to + 3 * kRow);
    }
  }
}

void offsetsToTargetsSimd(const OffsetTile* toOrigin, int first, int points,
                          const PointTile& targets, const std::array<double, kLanes>& laneWeights,
                          OffsetTile* offsets) {
  for (int lane = 0; lane < kLanes; lane += kWidth) {
    const V3 target = load3(&targets[lane]);
    for (int i = 0; i < points; ++i) {
      const double* from = &toOrigin[(first + i) / kLanes][(first + i) % kLanes];
      store3(target + all3(from, kRow), &offsets[i][lane]);
      store(all(from[3 * kRow]) * load(&laneWeights[lane]), &offsets[i][lane + 3 * kRow]);
    }
  }
}

template <class Kernel>
HWY_NOINLINE HWY_FLATTEN void writeTiles(const PointTile& targets, const OffsetTile* offsets,
                                         int tiles, const KernelSettings& settings,
                                         GreenTile* blocks) {
  const V epsilon2 = all(settings.epsilon * settings.epsilon);
  std::array<Target<V>, kParts> prepared;
  for (int part = 0; part < kParts; ++part)
    prepared[part] = makeTarget<Kernel>(load3(&targets[part * kWidth]), settings.wall);
  for (int t = 0; t < tiles; ++t) {
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      const Target<V>& target = prepared[lane / kWidth];
      const V3 r = load3(&offsets[t][lane]);
      auto offset =
          makeOffset(Kernel::kMirrored ? r - 2 * target.height * target.normal : r, epsilon2);
      offset.inverse *= 1 / (8 * kPi) * load(&offsets[t][lane + 3 * kRow]);
      auto block = Kernel::tensor(offset, target).block();
      HWY_UNROLL(3)
      for (int part = 0; part < Kernel::kEntries / 3; ++part)
        store3(block[part], &blocks[t][lane + 3 * kRow * part]);
    }
  }
}

void writeKernelTilesSimd(KernelKind kind, const PointTile& targets, const OffsetTile* offsets,
                          int tiles, const KernelSettings& settings, GreenTile* blocks) {
  withKernel(kind, [&](auto kernel) HWY_ATTR {
    writeTiles<decltype(kernel)>(targets, offsets, tiles, settings, blocks);
  });
}

/// Accumulates three block entries of a few columns, whose sums stay in registers.
template <int kColumns>
void addWeightedColumns(const double* entries, int tiles, const double* weights, Index stride,
                        double* into, std::ptrdiff_t columnSize) {
  for (int lane = 0; lane < kLanes; lane += kWidth) {
    std::array<V3, kColumns> sums;
    HWY_UNROLL(4)
    for (int j = 0; j < kColumns; ++j) sums[j] = load3(into + j * columnSize + lane);
    for (int t = 0; t < tiles; ++t) {
      const V3 block = load3(entries + t * 9 * kRow + lane);
      HWY_UNROLL(4)
      for (int j = 0; j < kColumns; ++j)
        sums[j] = mulAdd(all(weights[t * stride + j]), block, sums[j]);
    }
    HWY_UNROLL(4)
    for (int j = 0; j < kColumns; ++j) store3(sums[j], into + j * columnSize + lane);
  }
}

/// The size of the next batch, chosen so that no single item is left for the last batch.
HWY_INLINE int nextBatch(Index left) {
  return left == 5 || left == 6 ? 3 : static_cast<int>(std::min<Index>(left, 4));
}

void addWeightedSimd(const GreenTile* blocks, const Eigen::Ref<const Eigen::MatrixXd>& weights,
                     const BlockSums& columns) {
  constexpr std::array kAdd{&addWeightedColumns<1>, &addWeightedColumns<2>, &addWeightedColumns<3>,
                            &addWeightedColumns<4>};
  const int tiles = static_cast<int>(weights.cols());
  for (Index j = 0, batch = 0; j < weights.rows(); j += batch) {
    batch = nextBatch(weights.rows() - j);
    for (int part = 0; part < (columns.skew != nullptr ? 3 : 2); ++part) {
      kAdd[batch - 1](
          blocks->data() + 3 * kRow * part, tiles, weights.data() + j, weights.outerStride(),
          part < 2 ? columns.symmetric[j].data() + 3 * kRow * part : columns.skew[j].data(),
          (part < 2 ? 6 : 3) * kRow);
    }
  }
}

constexpr std::ptrdiff_t kRunPoints = ModeSums::kRun * kRow;
// Not a power of two, so that the rows do not compete for the cache.
constexpr std::ptrdiff_t kModeStride = kRunPoints + kRow;
using ModeTable = std::array<double, (kHighestDegree + 1) * kModeStride>;

/// Writes the Legendre polynomials of x / width, each multiplied by the width raised to its degree.
HWY_INLINE void writeLegendre(int degree, V x, V width2, double* to) {
  V before = all(0);
  V value = all(1);
  for (int n = 0; n <= degree; ++n) {
    static constexpr std::array<double, kHighestDegree + 1> kRecurrence{
        0, 1.0 / 2, 2.0 / 3, 3.0 / 4, 4.0 / 5, 5.0 / 6, 6.0 / 7, 7.0 / 8, 8.0 / 9};
    store(value, to + n * kModeStride);
    const V next = all(1 + kRecurrence[n]) * x * value - all(kRecurrence[n]) * width2 * before;
    before = value;
    value = next;
  }
}

void writeFactors(CellForm form, const RulePoints& rule, double* first, double* second) {
  for (int i = 0; i < rule.size; i += kWidth) {
    const V u = load(rule.u + i);
    const V v = load(rule.v + i);
    const V width = form.isTriangle() ? all(2.0 / 3) - all(0.5) * v : all(1);
    writeLegendre(form.degree, form.isTriangle() ? u + all(0.5) * v : u, width * width, first + i);
    writeLegendre(form.degree, form.isTriangle() ? v - all(1.0 / 3) : v, all(1), second + i);
  }
}

template <int kModes>
void addToModes(const double* entries, int points, const double* first, const double* second,
                double* into, std::ptrdiff_t modeSize) {
  std::array<V3, kModes> sums;
  HWY_UNROLL(4)
  for (int j = 0; j < kModes; ++j) sums[j] = load3(into + j * modeSize, kWidth);
  for (int i = 0; i < points; i += kLanes, entries += 9 * kRow) {
    for (int lane = 0; lane < kLanes; lane += kWidth) {
      const V3 block = load(first + i + lane) * load3(entries + lane);
      HWY_UNROLL(4)
      for (int j = 0; j < kModes; ++j)
        sums[j] = mulAdd(load(second + j * kModeStride + i + lane), block, sums[j]);
    }
  }
  HWY_UNROLL(4)
  for (int j = 0; j < kModes; ++j) store3(sums[j], into + j * modeSize, kWidth);
}

void startModesSimd(ModeSums& modes) {
  modes.sums.assign(std::size_t{kWidth} * modes.entries * modes.form.size(), 0);
}

void addToModesSimd(ModeSums& modes, const GreenTile* blocks, const RulePoints& rule) {
  constexpr std::array kAdd{&addToModes<1>, &addToModes<2>, &addToModes<3>, &addToModes<4>};
  alignas(64) ModeTable first;
  alignas(64) ModeTable second;
  writeFactors(modes.form, rule, first.data(), second.data());
  const std::ptrdiff_t modeSize = std::ptrdiff_t{modes.entries} * kWidth;
  for (std::ptrdiff_t entry = 0; entry < modes.entries; entry += 3) {
    for (int a = 0; a <= modes.form.degree; ++a) {
      for (int b = 0, batch = 0; b < modes.form.rowLength(a); b += batch) {
        batch = nextBatch(modes.form.rowLength(a) - b);
        kAdd[batch - 1](blocks->data() + entry * kRow, rule.size, &first[a * kModeStride],
                        &second[b * kModeStride],
                        &modes.sums[(modes.form.rowStart(a) + b) * modeSize + entry * kWidth],
                        modeSize);
      }
    }
  }
}

void finishModesSimd(ModeSums& modes, const Eigen::MatrixXd& toNodes, int lane,
                     const BlockSums& columns) {
  const int size = modes.form.size();
  double* sums = modes.sums.data();
  for (std::ptrdiff_t i = 0; i < modes.entries * size; ++i)
    sums[i] = sumOfLanes(load(sums + i * kWidth));
  for (int entry = 0; entry < modes.entries; entry += 3) {
    for (int first = 0; first < size; first += kLanes) {
      std::array<V3, kParts> nodes;
      nodes.fill(zero3());
      for (std::ptrdiff_t m = 0; m < size; ++m) {
        const V3 sum = all3(sums + m * modes.entries + entry);
        HWY_UNROLL(2)
        for (int part = 0; part < kParts; ++part)
          nodes[part] = mulAdd(load(&toNodes(first + part * kWidth, m)), sum, nodes[part]);
      }
      PointTile tile;
      for (int part = 0; part < kParts; ++part) store3(nodes[part], &tile[part * kWidth]);
      for (int j = 0; j < std::min(kLanes, size - first); ++j) {
        double* to = entry < 6 ? &columns.symmetric[first + j][entry * kRow + lane]
                               : &columns.skew[first + j][lane];
        for (std::ptrdiff_t k = 0; k < 3; ++k) to[k * kRow] += tile[k * kRow + j];
      }
    }
  }
}

Eigen::MatrixXd modesAtSimd(CellForm form, const Places& points) {
  Eigen::MatrixXd modes(form.size(), points.cols());
  ModeTable first;
  ModeTable second;
  for (Index p = 0; p < points.cols(); ++p) {
    std::array<double, kLanes> u;
    std::array<double, kLanes> v;
    u.fill(points(0, p));
    v.fill(points(1, p));
    writeFactors(form, {kLanes, u.data(), v.data()}, first.data(), second.data());
    for (int a = 0; a <= form.degree; ++a) {
      for (int b = 0; b < form.rowLength(a); ++b)
        modes(form.rowStart(a) + b, p) = first[a * kModeStride] * second[b * kModeStride];
    }
  }
  return modes;
}

void placeForcesSimd(const CellPolynomial& cell, const Vec3& origin, const CellPolynomial& density,
                     const RulePoints& rule, const Vec3& target, double least,
                     Eigen::Ref<Eigen::MatrixXd>& points, Eigen::Ref<Eigen::MatrixXd>& forces) {
  for (int i = 0; i < rule.size; i += kAtOnce * kWidth) {
    std::array<std::array<V, 4>, kAtOnce> y;
    std::array<std::array<V, 3>, kAtOnce> f;
    evaluate<4>(cell, rule.u + i, rule.v + i, y);
    evaluate<3>(density, rule.u + i, rule.v + i, f);
    HWY_UNROLL(2)
    for (int part = 0; part < kAtOnce; ++part) {
      const int first = i + part * kWidth;
      V3 position = all3(origin.data()) + V3{y[part][0], y[part][1], y[part][2]};
      const V3 r = all3(target.data()) - position;
      const Mask singular = dot(r, r) < all(least * least);
      position.x += hn::IfThenElseZero(singular, all(4 * least));
      const V area = hn::IfThenZeroElse(singular, y[part][3] * load(rule.weights + first));
      HWY_UNROLL(3)
      for (int k = 0; k < 3; ++k) {
        store(k == 0 ? position.x : k == 1 ? position.y : position.z, &points(first, k));
        store(area * f[part][k], &forces(first, k));
      }
    }
  }
}

}  // namespace stokeslet::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(writeKernelTilesSimd);
HWY_EXPORT(offsetsToTargetSimd);
HWY_EXPORT(offsetsToTargetsSimd);
HWY_EXPORT(addWeightedSimd);
HWY_EXPORT(modesAtSimd);
HWY_EXPORT(startModesSimd);
HWY_EXPORT(addToModesSimd);
HWY_EXPORT(finishModesSimd);
HWY_EXPORT(placeForcesSimd);

void writeKernelTiles(KernelKind kind, const PointTile& targets, const OffsetTile* offsets,
                      int tiles, const KernelSettings& settings, GreenTile* blocks) {
  HWY_DYNAMIC_DISPATCH(writeKernelTilesSimd)(kind, targets, offsets, tiles, settings, blocks);
}

void offsetsToTarget(const CellPolynomial& cell, const RulePoints& rule, const Vec3& target,
                     OffsetTile* offsets) {
  HWY_DYNAMIC_DISPATCH(offsetsToTargetSimd)(cell, rule, target, offsets);
}

void offsetsToTargets(const OffsetTile* toOrigin, int first, int points, const PointTile& targets,
                      const std::array<double, kLanes>& laneWeights, OffsetTile* offsets) {
  HWY_DYNAMIC_DISPATCH(offsetsToTargetsSimd)
  (toOrigin, first, points, targets, laneWeights, offsets);
}

void addWeighted(const GreenTile* blocks, const Eigen::Ref<const Eigen::MatrixXd>& weights,
                 const BlockSums& columns) {
  HWY_DYNAMIC_DISPATCH(addWeightedSimd)(blocks, weights, columns);
}

Eigen::MatrixXd modesAt(CellForm form, const Places& points) {
  return HWY_DYNAMIC_DISPATCH(modesAtSimd)(form, points);
}

void ModeSums::start(CellForm density, int blockEntries) {
  form = density;
  entries = blockEntries;
  HWY_DYNAMIC_DISPATCH(startModesSimd)(*this);
}

void ModeSums::add(const GreenTile* blocks, const RulePoints& rule) {
  HWY_DYNAMIC_DISPATCH(addToModesSimd)(*this, blocks, rule);
}

void ModeSums::finish(const Eigen::MatrixXd& toNodes, int lane, const BlockSums& columns) {
  HWY_DYNAMIC_DISPATCH(finishModesSimd)(*this, toNodes, lane, columns);
}

void writePointForces(const CellPolynomial& cell, const Vec3& origin, const CellPolynomial& density,
                      const RulePoints& rule, const Vec3& target, double least,
                      Eigen::Ref<Eigen::MatrixXd> points, Eigen::Ref<Eigen::MatrixXd> forces) {
  HWY_DYNAMIC_DISPATCH(placeForcesSimd)(cell, origin, density, rule, target, least, points, forces);
}

}  // namespace stokeslet
#endif
