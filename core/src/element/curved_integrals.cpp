#include <algorithm>

#include "base/cell_points.h"
#include "element/curved_element.h"

namespace stokeslet {
namespace {

// Assembles the matrix rows of `kLanes` targets, one element and one term of the Green's function
// at a time. Targets that are far from the element share a product rule, with one target per SIMD
// lane. Each near target has its own graded rule, with one quadrature point per lane.
class RowFiller {
 public:
  RowFiller(const CurvedElement& element, const Domain& domain, const KernelSettings& settings,
            const Targets& targets)
      : element_(element),
        domain_(domain),
        settings_(settings),
        nodes_(targets.nodes),
        used_(targets.used),
        targets_(targets.places) {}

  void startTerm(int term) {
    term_ = term;
    rules_ = CellRules(settings_, term);
    for (int lane = 0; lane < used_; ++lane)
      singular_[lane] = domain_.singularPoint(term, pointInLane(targets_, lane));
  }

  void addCell(int cell, const BlockSums& columns) {
    const CellMap& map = element_.curved().map(cell);
    const CellForm form = element_.curved()[cell].densityForm();
    std::array<double, kLanes> gaps{};
    for (int lane = 0; lane < used_; ++lane) gaps[lane] = map.gapTo(singular_[lane]);
    const auto sizeAt = [&](double gap) { return rules_.sizeFor(map, form.degree, withBlob(gap)); };
    const RuleSize forAll = sizeAt(*std::min_element(gaps.begin(), gaps.begin() + used_));
    if (rules_.isEnough(forAll, form.degree)) return addShared(map, form, forAll, {}, columns);
    std::array<bool, kLanes> near{};
    double least = kInfinity;
    for (int lane = 0; lane < used_; ++lane) {
      if (!rules_.isEnough(sizeAt(gaps[lane]), form.degree)) {
        const CellMap::Foot foot = footOf(cell, lane);
        gaps[lane] = foot.offset.norm();
        near[lane] = !rules_.isEnough(sizeAt(gaps[lane]), form.degree);
        if (near[lane]) addOwn(map, form, foot, lane, columns);
      }
      if (!near[lane]) least = std::min(least, gaps[lane]);
    }
    std::fill(near.begin() + used_, near.end(), true);
    if (least < kInfinity) addShared(map, form, sizeAt(least), near, columns);
  }

 private:
  static constexpr int kRun = 2 * ModeSums::kRun;

  double withBlob(double gap) const {
    return std::sqrt(gap * gap + settings_.epsilon * settings_.epsilon);
  }

  CellMap::Foot footOf(int cell, int lane) const {
    const CellMap& map = element_.curved().map(cell);
    const CellForm form = element_.curved()[cell].densityForm();
    const int own = nodes_ != nullptr ? nodes_[lane] - element_.firstNode(cell) : -1;
    if (term_ > 0 || own < 0 || own >= form.size()) return map.nearest(singular_[lane], 0.05);
    CellMap::Foot foot = map.footAt(CellPoints::gauss(form).places().col(own), singular_[lane]);
    foot.offset.setZero();
    return foot;
  }

  void addShared(const CellMap& map, CellForm form, RuleSize size,
                 const std::array<bool, kLanes>& skipped, const BlockSums& columns) {
    offsetsToTarget(map.polynomial(), productRule(form, size).points(), Vec3::Zero(),
                    toOrigin_.data());
    PointTile local;
    std::array<double, kLanes> shares{};
    const int taken =
        static_cast<int>(std::find(skipped.begin(), skipped.end(), false) - skipped.begin());
    for (int lane = 0; lane < kLanes; ++lane) {
      shares[lane] = skipped[lane] ? 0 : 1;
      for (int axis = 0; axis < 3; ++axis) {
        local[axis * kLanes + lane] =
            targets_[axis * kLanes + (skipped[lane] ? taken : lane)] - map.origin()[axis];
      }
    }
    const Eigen::MatrixXd& shapes = CellBasis::of(form).at(size);
    for (int first = 0; first < size.points(); first += kRun) {
      const int points = std::min(kRun, size.points() - first);
      offsetsToTargets(toOrigin_.data(), first, points, local, shares, offsets_.data());
      domain_.writeBlocks(term_, targets_, offsets_.data(), points, settings_, blocks_.data());
      addWeighted(blocks_.data(), shapes.middleCols(first, points), columns);
    }
  }

  void addOwn(const CellMap& map, CellForm form, const CellMap::Foot& foot, int lane,
              const BlockSums& columns) {
    thread_local RuleStore store;
    thread_local ModeSums modes;
    rules_.grade(map, form.degree, foot, withBlob(foot.offset.norm()), store);
    const RulePoints rule = store.points();
    PointTile target;
    for (int i = 0; i < count(target); ++i) target[i] = targets_[i / kLanes * kLanes + lane];
    const Vec3 local = pointInLane(target, 0) - map.origin();
    modes.start(form, columns.skew != nullptr ? 9 : 6);
    for (int first = 0; first < rule.size; first += kLanes * ModeSums::kRun) {
      const RulePoints run = rule.part(first, kLanes * ModeSums::kRun);
      offsetsToTarget(map.polynomial(), run, local, offsets_.data());
      domain_.writeBlocks(term_, target, offsets_.data(), run.size / kLanes, settings_,
                          blocks_.data());
      modes.add(blocks_.data(), run);
    }
    modes.finish(CellBasis::of(form).fromModes(), lane, columns);
  }

  const CurvedElement& element_;
  const Domain& domain_;
  const KernelSettings& settings_;
  const int* nodes_;
  int used_;
  PointTile targets_;
  int term_ = 0;
  CellRules rules_{settings_, 0};
  std::array<Vec3, kLanes> singular_;
  alignas(64) std::array<OffsetTile, RuleSize::kMost * RuleSize::kMost / kLanes> toOrigin_;
  alignas(64) std::array<OffsetTile, kRun> offsets_;
  alignas(64) std::array<GreenTile, kRun> blocks_;
};

class CurvedIntegrals : public Integrals {
 public:
  explicit CurvedIntegrals(std::shared_ptr<const CurvedElement> element)
      : element_(std::move(element)) {}

  void fill(const Domain& domain, const KernelSettings& settings, const Targets& targets,
            const ColumnSet& columns, BlockRow& blocks) const override {
    const bool skewed = !domain.hasSymmetricBlocks();
    const std::vector<int>& order = columns.columnOfShape;
    const bool inTurn =
        order.size() == columns.nodes.size() && std::is_sorted(order.begin(), order.end());
    thread_local BlockRow byShape;
    BlockRow& sums = inTurn ? blocks : byShape;
    sums.clear(order.size(), skewed);
    RowFiller filler(*element_, domain, settings, targets);
    for (int term = settings.firstTerm; term < domain.termCount(); ++term) {
      filler.startTerm(term);
      int first = 0;
      for (const int cell : columns.cells) {
        filler.addCell(cell,
                       {&sums.symmetric[first], skewed && term > 0 ? &sums.skew[first] : nullptr});
        first += element_->firstNode(cell + 1) - element_->firstNode(cell);
      }
    }
    if (inTurn) return;
    blocks.clear(columns.nodes.size(), skewed);
    for (int shape = 0; shape < count(order); ++shape) {
      blocks.symmetric[order[shape]] = sums.symmetric[shape];
      if (skewed) blocks.skew[order[shape]] = sums.skew[shape];
    }
  }

 private:
  std::shared_ptr<const CurvedElement> element_;
};

}  // namespace

std::shared_ptr<const Integrals> CurvedElement::integrals(
    const KernelSettings& /*settings*/) const {
  return std::make_shared<CurvedIntegrals>(
      std::static_pointer_cast<const CurvedElement>(shared_from_this()));
}

}  // namespace stokeslet
