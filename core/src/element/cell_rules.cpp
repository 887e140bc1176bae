#include "element/cell_rules.h"

#include <algorithm>
#include <cmath>
#include <complex>

#include "base/cell_points.h"
#include "base/gauss.h"
#include "base/lazy_table.h"

// The error of an n-point Gauss rule falls as exp(−2 n η), where exp(η) is the parameter of the
// Bernstein ellipse through the nearest singularity. That singularity is due either to the target
// or to the element's own parametrization.
namespace stokeslet {
namespace {

// The constants in this file are the smallest with which the velocity of a smooth density meets the
// accuracy, and that of a random density misses it only by a small factor, on elements of all
// degrees and shapes.

// Graded rules on [0, 1] for a singularity at ±iσ, with σ² = 2^−level. They are Gauss rules in t
// after the sinh transformation x = σ sinh t.
constexpr int kLevels = 96;
constexpr int kMostGradedPoints = 64;

double scaleOfLevel(int level) { return std::exp2(-0.5 * level); }

double ellipseThrough(std::complex<double> z) { return std::abs(std::acosh(z).real()); }

struct Grading {
  double eta;
  double stretch;  // the factor by which grading raises the points needed for a smooth integrand
};

const Grading& gradingOf(int level) {
  static const auto kGradings = [] {
    std::array<Grading, kLevels> all{};
    for (int k = 0; k < kLevels; ++k) {
      const double length = std::asinh(1 / scaleOfLevel(k));
      all[k] = {ellipseThrough({-1, kPi / length}), std::sqrt(length / std::tanh(length))};
    }
    return all;
  }();
  return kGradings[level];
}

const LineRule& gradedRule(int level, int points) {
  static LazyTable<LineRule, kLevels*(kMostGradedPoints + 1)> kept;
  return kept.get(level * (kMostGradedPoints + 1) + points, [&] {
    const double scale = scaleOfLevel(level);
    const double length = std::asinh(1 / scale);
    LineRule rule = gaussRule(points);
    for (LinePoint& point : rule) {
      point.weight *= length * scale * std::cosh(length * point.place);
      point.place = scale * std::sinh(length * point.place);
    }
    return rule;
  });
}

int wholePoints(double points, int most) {
  return points < most ? std::max(1, static_cast<int>(points + 0.99)) : most;
}

// The requirements on a one-dimensional rule.
struct LineNeeds {
  double forShape;    // the points that the geometry needs without a singularity
  double forDensity;  // the additional points that the density needs
  double digits;      // −ln(accuracy) that is needed at the singularity

  const LineRule& plain() const {
    return gaussRule(wholePoints(forShape + forDensity, kMostGradedPoints));
  }

  const LineRule& toward(double scale2) const {
    if (scale2 >= 1) {
      const double singular = digits / std::log(16 * scale2);
      return gaussRule(wholePoints(std::max(forShape, singular) + forDensity, kMostGradedPoints));
    }
    const int level = std::min(-std::ilogb(std::max(scale2, 1e-40)), kLevels - 1);
    const Grading& grading = gradingOf(level);
    const double points = std::max(grading.stretch * forShape, digits / (2 * grading.eta)) +
                          grading.stretch * forDensity;
    return gradedRule(level, wholePoints(points, kMostGradedPoints));
  }
};

}  // namespace

void RuleStore::reserve(int more) {
  if (size_ + more + kLanes <= count(u_)) return;
  for (std::vector<double>* numbers : {&u_, &v_, &weights_})
    numbers->resize(size_ + size_ / 2 + more + kLanes);
}

void RuleStore::pad() {
  for (int i = size_; i % kLanes != 0; ++i) {
    u_[i] = u_[i - 1];
    v_[i] = v_[i - 1];
    weights_[i] = 0;
  }
}

RulePoints RuleStore::points() const {
  return {(size_ + kLanes - 1) / kLanes * kLanes, u_.data(), v_.data(), weights_.data()};
}

const RuleStore& productRule(CellForm form, RuleSize size) {
  static LazyTable<RuleStore, 2 * RuleSize::kSizes> kept;
  return kept.get(2 * size.number() + form.corners - 3, [&] {
    const CellRule rule(form, size.alongU, size.alongV);
    RuleStore store;
    store.reserve(size.points());
    for (int i = 0; i < size.points(); ++i)
      store.add(rule.places(0, i), rule.places(1, i), rule.weights[i]);
    store.pad();
    return store;
  });
}

CellRules::CellRules(const KernelSettings& settings, int term)
    : digits_(-std::log(settings.accuracy / (term > 0 ? KernelSettings::kImageMargin : 1))),
      weak_(settings.fields == Fields::Velocity) {}

RuleSize CellRules::sizeFor(const CellMap& cell, int degree, double distance) const {
  const auto pointsFor = [&](double speed) {
    const double x = 1 / (speed / distance + 0.5 / cell.smoothness());
    const double points = ((digits_ - 2) / std::log(x + std::sqrt(1 + x * x)) + 0.8 * degree) / 2;
    const int whole = std::max(wholePoints(points, RuleSize::kMost), (degree + 3) / 2);
    return whole > 10 ? whole + whole % 2 : whole;
  };
  return {pointsFor(cell.speeds().x()), pointsFor(cell.speeds().y())};
}

bool CellRules::isEnough(RuleSize size, int degree) const {
  const double side = 0.8 * digits_ + degree;
  return std::max(size.alongU, size.alongV) < RuleSize::kMost && size.points() <= side * side;
}

// A sub-triangle with its apex at `foot`. Its base is a part of one side of the element, and starts
// at that side's closest point.
struct CellRules::Fan {
  const CellMap& cell;
  int degree;
  const CellMap::Foot& foot;
  double distance;
  Vec2 first;  // the start of the base, relative to `foot`
  Vec2 along;
};

void CellRules::addFan(const Fan& fan, RuleStore& rule) const {
  const Vec3 first = fan.foot.tangents * fan.first;
  Vec3 along = fan.foot.tangents * fan.along;
  // Where a quadrilateral narrows toward `foot`, its far side is longer than the tangents at `foot`
  // suggest.
  const double longest = fan.cell.speeds().dot(fan.along.cwiseAbs());
  if (!fan.cell.form().isTriangle() && longest > 1.3 * along.norm())
    along *= longest / along.norm();
  const double area = std::abs(fan.first.x() * fan.along.y() - fan.first.y() * fan.along.x());
  const double halfWidth = fan.cell.halfWidth();
  const double height = first.cross(along).norm() / std::max(first.norm(), along.norm());
  const double weight = std::min(1.0, 2 * height / (weak_ ? halfWidth : fan.distance));
  const double digits = std::max(3.0, 1.1 * digits_ - 4) + std::log(weight);
  if (!(area > 1e-14 && digits > -2)) return;
  const auto needsOf = [&](const Vec2& line, double atSingularity, double degree, double extra) {
    const double fraction = std::max(0.02, line.cwiseAbs().maxCoeff() / 2);
    const double x = fan.cell.smoothness() / fraction;
    return LineNeeds{digits / (2 * std::log(x + std::sqrt(1 + x * x))),
                     (1.05 * degree * std::sqrt(fraction) + extra) / 2, atSingularity};
  };
  const double core = weak_ ? std::min(1.0, 2 * fan.distance / height) : 1;
  const bool onIt = fan.distance < 1e-13 * fan.cell.reach() || digits + std::log(core) < 0;
  // Along an oblique line in a quadrilateral, the degrees in u and v add up.
  const double slanted = (fan.cell.form().isTriangle() ? 1 : 1.5) * fan.degree;
  const LineNeeds outward =
      needsOf(fan.first.cwiseAbs().cwiseMax((fan.first + fan.along).cwiseAbs()),
              onIt ? 0 : 1.1 * (digits + std::log(core)), slanted, 2.2);
  const double distance2 = fan.distance * fan.distance;
  for (const LinePoint& ray :
       needsOf(fan.along, digits, fan.degree, 1.2)
           .toward((first.squaredNorm() + distance2) / along.squaredNorm())) {
    const Vec2 way = fan.first + ray.place * fan.along;
    const LineRule& line =
        onIt ? outward.plain()
             : outward.toward(distance2 / (first + ray.place * along).squaredNorm());
    rule.reserve(count(line));
    for (const LinePoint& point : line) {
      rule.add(fan.foot.place.x() + point.place * way.x(),
               fan.foot.place.y() + point.place * way.y(),
               area * ray.weight * point.weight * point.place);
    }
  }
}

void CellRules::grade(const CellMap& cell, int degree, const CellMap::Foot& foot, double distance,
                      RuleStore& rule) const {
  const CellForm& form = cell.form();
  rule.clear();
  for (int k = 0; k < form.corners; ++k) {
    const Vec2 start = form.outline().col(k) - foot.place;
    const Vec2 side = form.outline().col((k + 1) % form.corners) - form.outline().col(k);
    const Vec3 along = foot.tangents * side;
    const double nearest = -along.dot(foot.tangents * start) / along.squaredNorm();
    // A part of the side that is short compared with its distance is not worth a rule of its own.
    const double slight = 0.3 * (foot.tangents * (start + nearest * side)).norm() / along.norm();
    const double t = !(nearest > std::min(slight, 0.5)) ? 0 : nearest > 1 - slight ? 1 : nearest;
    if (t > 0) addFan({cell, degree, foot, distance, start + t * side, -t * side}, rule);
    if (t < 1) addFan({cell, degree, foot, distance, start + t * side, (1 - t) * side}, rule);
  }
  rule.pad();
}

}  // namespace stokeslet
