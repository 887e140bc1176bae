#include "fmm/layer_field.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/memory.h"
#include "base/parallel.h"
#include "fmm/image_field.h"

namespace stokeslet {

void sumOver(const Ranks& ranks, Fields fields, std::vector<FieldValue>& values) {
  constexpr Index kNumbers = 13;
  static_assert(sizeof(FieldValue) == kNumbers * sizeof(double));
  if (ranks.size() == 1) return;
  Eigen::Map<Eigen::MatrixXd> numbers(reinterpret_cast<double*>(values.data()), kNumbers,
                                      count(values));
  Eigen::MatrixXd used = numbers.topRows(fields == Fields::Gradient ? kNumbers : 4);
  ranks.sum(used);
  numbers.topRows(used.rows()) = used;
}

LayerField::LayerField(std::shared_ptr<const Sources> sources, std::shared_ptr<const Domain> domain,
                       KernelSettings settings, Ranks ranks)
    : domain_(std::move(domain)),
      settings_(domain_->complete(std::move(settings))),
      ranks_(std::move(ranks)),
      sources_(std::move(sources)) {
  const Cells& cells = sources_->cells();
  requireMemory(2000 * cells.worth() * cells.size(),
                message("The flow of ", cells.size(), " cells"), "Use a coarser mesh.");
  // Points on the wall must not be rounded to behind it, even where a body touches the wall.
  const double size = boundsOf(sources_->points()).diagonal().norm();
  const double gap = domain_->leastClearance(sources_->points());
  wallSlack_ = gap > 1e-9 * size ? std::min(gap / 2, 1e-5 * size) : 1e-6 * size;
  if (const std::optional<Periods> periods = domain_->periods()) {
    prepare(0, {}, Summation::Tree);
    images_ = std::make_shared<ImageField>(*far_, boundsOf(sources_->points()), *periods,
                                           settings_.accuracy);
  }
}

const SourceRun& LayerField::keptRun() const {
  std::call_once(keeping_, [&] { kept_ = sources_->prepare(0, sources_->cells().size()); });
  return *kept_;
}

// The number of elements that cost as much as this many flat triangles, as a multiple of `kLanes`.
int LayerField::cellsCostingAsMuchAs(int triangles) const {
  return kLanes * std::max(1, static_cast<int>(triangles / (kLanes * sources_->cells().worth())));
}

Summation LayerField::prepare(double targets, const Progress& progress, Summation wanted) const {
  if (images_) return Summation::Tree;
  // Building the tree costs as much as this many direct sums, and pays off only if the mesh is
  // large enough to have far clusters.
  const double digits = -std::log10(settings_.accuracy);
  const bool pays = targets > 5 * std::pow(digits, 3) &&
                    sources_->cells().worth() * sources_->cells().size() > 8 * digits * digits;
  if (settings_.quadrature.isFixed() || wanted == Summation::Direct ||
      (wanted == Summation::Automatic && !pays)) {
    return Summation::Direct;
  }
  const std::lock_guard lock(building_);
  if (!far_) far_ = std::make_unique<Treecode>(*sources_, settings_, ranks_, progress);
  // Prepare the elements now, while all threads are available.
  keptRun();
  return Summation::Tree;
}

void LayerField::addRun(const SourceRun& run, int begin, int end, const Vec3& target,
                        FieldValue& sum) const {
  if (isBehindWall(target)) return;
  for (int term = 0; term < domain_->termCount(); ++term)
    run.addField(*domain_, term, begin, end, target, settings_, sum);
}

void LayerField::addByTree(const Eigen::Ref<const Vectors>& targets, FieldValue* sums) const {
  if (images_) return images_->add(*domain_, keptRun(), targets, settings_.fields, sums);
  std::uint32_t inside = 0;
  for (int i = 0; i < targets.cols(); ++i) inside |= isBehindWall(targets.col(i)) ? 0 : 1U << i;
  for (int term = 0; term < domain_->termCount(); ++term)
    far_->add(*domain_, term, keptRun(), targets, inside, sums);
}

FieldValue LayerField::at(const Vec3& target, Summation summation) const {
  FieldValue sum;
  if (images_) {
    addByTree(images_->inCell(target), &sum);
  } else if (summation != Summation::Tree || !far_) {
    addRun(keptRun(), 0, sources_->cells().size(), target, sum);
  } else {
    addByTree(target, &sum);
  }
  return sum;
}

// Blocked for the cache: several targets use each range of elements before the next is loaded.
void LayerField::addDirectly(const SourceRun& run, int first, int last, const Vectors& targets,
                             const Ranks& dealtAmong, std::vector<FieldValue>& sums,
                             const Progress& progress) const {
  constexpr int kGrain = 16;
  const int step = cellsCostingAsMuchAs(512);
  parallelRanges(
      targets.cols(), kGrain,
      [&](Index begin, Index end) {
        if (!dealtAmong.takes(begin / kGrain)) return;
        for (int done = first; done < last; done += step) {
          for (Index i = begin; i < end; ++i)
            addRun(run, done, std::min(done + step, last), targets.col(i), sums[i]);
        }
      },
      progress);
}

// Each MPI rank prepares its share of the elements in batches, and evaluates each at all targets.
void LayerField::addWithoutKeeping(const Vectors& targets, std::vector<FieldValue>& sums,
                                   const Progress& progress) const {
  const int cells = sources_->cells().size();
  const Ranks::Share share = ranks_.share((cells + kLanes - 1) / kLanes);
  const int last = std::min(kLanes * share.end, cells);
  const auto doneAt = [&](int cell) { return (1.0 * cell / kLanes - share.begin) / share.size(); };
  for (int begin = kLanes * share.begin, end = 0; begin < last; begin = end) {
    end = std::min(begin + cellsCostingAsMuchAs(4096), last);
    addDirectly(*sources_->prepare(begin, end), begin, end, targets, {}, sums,
                progress.part(doneAt(begin), doneAt(end)));
  }
}

// Targets are visited in spatial order, so that neighbours find the same clusters in the cache.
void LayerField::addEachByTree(const Vectors& targets, std::vector<FieldValue>& sums,
                               const Progress& progress) const {
  constexpr int kGrain = 256;
  const std::vector<int> order = Bisection(targets, kGrain, kGroup, ranks_).order;
  const Index together = images_ ? kGrain : kGroup;
  parallelRanges(
      targets.cols(), kGrain,
      [&](Index begin, Index end) {
        if (!ranks_.takes(begin / kGrain)) return;
        Eigen::Matrix<double, 3, kGrain> group;
        std::vector<FieldValue> found;
        for (Index first = begin; first < end; first += together) {
          const Index size = std::min(together, end - first);
          for (Index i = 0; i < size; ++i) group.col(i) = targets.col(order[first + i]);
          found.assign(size, {});
          addByTree(group.leftCols(size), found.data());
          for (Index i = 0; i < size; ++i) sums[order[first + i]] = found[i];
        }
      },
      progress);
}

std::vector<FieldValue> LayerField::atEach(const Vectors& targets, const Progress& progress,
                                           Summation summation) const {
  std::vector<FieldValue> sums(targets.cols());
  // For a few targets, preparing the elements costs as much as the sums, and the first call is
  // often the only one. So the prepared elements are not kept in that case.
  const bool once = !used_.exchange(true) && targets.cols() <= 512;
  if (prepare(count(sums), progress.part(0, 0.3), summation) == Summation::Tree) {
    addEachByTree(images_ ? images_->inCell(targets) : targets, sums, progress.part(0.3, 1));
  } else if (once) {
    addWithoutKeeping(targets, sums, progress);
  } else {
    addDirectly(keptRun(), 0, sources_->cells().size(), targets, ranks_, sums, progress);
  }
  sumOver(ranks_, settings_.fields, sums);
  return sums;
}

}  // namespace stokeslet
