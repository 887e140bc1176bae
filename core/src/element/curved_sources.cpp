#include <algorithm>

#include "base/cell_points.h"
#include "base/parallel.h"
#include "element/curved_element.h"

namespace stokeslet {
namespace {

// Caches the point forces of a few product rules on each element, for distant targets. A nearer
// target gets a rule of its own.
class CellRun : public SourceRun {
 public:
  CellRun(const CurvedElement& element, const Sources& sources, const KernelSettings& settings,
          int begin, int end)
      : curved_(element.curved()), first_(begin), cells_(end - begin) {
    // The cached rules must be accurate for every term of the Green's function.
    const CellRules rules(settings, settings.wall ? 1 : 0);
    Index rows = 0;
    for (int i = 0; i < count(cells_); ++i) {
      Cell& cell = cells_[i];
      cell.number = sources.tree().order[begin + i];
      const CellMap& map = curved_.map(cell.number);
      for (int k = 0; k < kKept; ++k) {
        Kept& kept = cell.kept[k];
        kept.distance = kDistances[k] * map.speeds().maxCoeff();
        kept.size = rules.sizeFor(map, curved_[cell.number].degree, kept.distance);
        if (k > 0 && kept.size.number() == cell.kept[k - 1].size.number()) {
          kept.rows = cell.kept[k - 1].rows;
        } else if (std::max(kept.size.alongU, kept.size.alongV) < RuleSize::kMost) {
          kept.rows = {rows, rows + productRule(map.form(), kept.size).points().size};
          rows = kept.rows.end;
        } else {
          kept.distance = kInfinity;
        }
      }
    }
    points_.resize(rows, 3);
    forces_.resize(rows, 3);
    parallelRanges(count(cells_), 16, [&](Index from, Index to) {
      for (Index i = from; i < to; ++i)
        load(element.on(cells_[i].number, sources.densities()), cells_[i]);
    });
  }

  void addField(const Domain& domain, int term, int begin, int end, const Vec3& target,
                const KernelSettings& settings, FieldValue& sum) const override {
    thread_local std::vector<IndexRange> ranges;
    ranges.clear();
    const Vec3 singular = domain.singularPoint(term, target);
    for (int i = begin - first_; i < end - first_; ++i) {
      const Cell& cell = cells_[i];
      const double gap = curved_.map(cell.number).gapTo(singular);
      const auto holds = [&](const Kept& kept) { return gap >= kept.distance; };
      if (const auto* kept = std::find_if(cell.kept.begin(), cell.kept.end(), holds);
          kept != cell.kept.end()) {
        ranges.push_back(kept->rows);
      } else {
        addNear(domain, term, cell, target, settings, sum);
      }
    }
    domain.addField(term, {points_, forces_}, ranges, target, settings, sum);
  }

 private:
  static constexpr int kKept = 3;
  static constexpr std::array<double, kKept> kDistances{7, 2.2, 0.8};  // in element half-lengths

  struct Kept {
    double distance;
    RuleSize size;
    IndexRange rows;
  };
  struct Cell {
    int number;
    CellPolynomial density;
    std::array<Kept, kKept> kept;
  };

  void load(const Vectors& density, Cell& cell) {
    const CellForm form = curved_[cell.number].densityForm();
    const CellMap& map = curved_.map(cell.number);
    cell.density = {form, Eigen::Matrix4Xd::Zero(4, form.size())};
    cell.density.coefficients.topRows<3>() = CellPoints::gauss(form).coefficientsOf(density);
    for (const Kept& kept : cell.kept) {
      if (kept.distance == kInfinity) continue;
      writePointForces(map.polynomial(), map.origin(), cell.density,
                       productRule(form, kept.size).points(), map.origin(), 0,
                       points_.bottomRows(points_.rows() - kept.rows.begin),
                       forces_.bottomRows(points_.rows() - kept.rows.begin));
    }
  }

  void addNear(const Domain& domain, int term, const Cell& cell, const Vec3& target,
               const KernelSettings& settings, FieldValue& sum) const {
    constexpr int kRun = 32 * kLanes;
    thread_local RuleStore store;
    thread_local Eigen::MatrixXd points(kRun + kLanes, 3);
    thread_local Eigen::MatrixXd forces(kRun + kLanes, 3);
    thread_local std::vector<IndexRange> range(1);
    const CellMap& map = curved_.map(cell.number);
    const int degree = cell.density.form.degree;
    const CellRules rules(settings, term);
    const Vec3 singular = domain.singularPoint(term, target);
    const CellMap::Foot foot = map.nearest(singular, 0.05);
    const double rounding = 16 * kRounding * (target.cwiseAbs().maxCoeff() + map.reach());
    const double distance =
        std::sqrt(foot.offset.squaredNorm() + settings.epsilon * settings.epsilon);
    const RuleSize size = rules.sizeFor(map, degree, distance);
    const bool far = rules.isEnough(size, degree);
    if (!far) rules.grade(map, degree, foot, distance > rounding ? distance : 0, store);
    const RulePoints rule = (far ? productRule(map.form(), size) : store).points();
    for (int first = 0; first < rule.size; first += kRun) {
      const RulePoints run = rule.part(first, kRun);
      writePointForces(map.polynomial(), map.origin(), cell.density, run, singular, rounding,
                       points, forces);
      range[0] = {0, run.size};
      domain.addField(term, {points, forces}, range, target, settings, sum);
    }
  }

  const CurvedCells& curved_;
  int first_;
  std::vector<Cell> cells_;
  Eigen::MatrixXd points_;
  Eigen::MatrixXd forces_;
};

class CurvedSources : public Sources {
 public:
  CurvedSources(std::shared_ptr<const CurvedElement> element, Vectors densities,
                KernelSettings settings, const Ranks& ranks)
      : element_(std::move(element)),
        densities_(std::move(densities)),
        settings_(std::move(settings)),
        tree_(element_->cells().bisect(256, ranks)) {}

  const Cells& cells() const override { return element_->cells(); }
  const Bisection& tree() const override { return tree_; }
  const Vectors& densities() const override { return densities_; }
  const Vectors& points() const override { return element_->mesh().points; }
  std::unique_ptr<SourceRun> prepare(int begin, int end) const override {
    return std::make_unique<CellRun>(*element_, *this, settings_, begin, end);
  }

 private:
  std::shared_ptr<const CurvedElement> element_;
  Vectors densities_;
  KernelSettings settings_;
  Bisection tree_;
};

}  // namespace

std::shared_ptr<const Sources> CurvedElement::sources(Vectors cellField,
                                                      const KernelSettings& settings,
                                                      const Ranks& ranks) const {
  return std::make_shared<CurvedSources>(
      std::static_pointer_cast<const CurvedElement>(shared_from_this()), std::move(cellField),
      settings, ranks);
}

}  // namespace stokeslet
