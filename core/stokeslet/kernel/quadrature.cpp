#include "stokeslet/kernel/quadrature.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "stokeslet/base/types.h"

namespace stokeslet {
namespace {

struct LinePoint {
  double place;
  double weight;
};

// The n-point Gauss rule on [0, 1] for the weight (1 − x)^alpha, alpha 0 or 1, by Newton's method
// on the Jacobi polynomial. The weights sum to 1.
std::vector<LinePoint> gaussJacobi(int n, double alpha) {
  const auto valueAndSlope = [&](double x) {
    double previous = 1;
    double value = (alpha + (alpha + 2) * x) / 2;
    for (int k = 2; k <= n; ++k) {
      const double c = 2 * k + alpha;
      const double next = ((c - 1) * (c * (c - 2) * x + alpha * alpha) * value -
                           2 * (k + alpha - 1) * (k - 1) * c * previous) /
                          (2 * k * (k + alpha) * (c - 2));
      previous = std::exchange(value, next);
    }
    const double c = 2 * n + alpha;
    return std::pair(
        value, n * ((alpha - c * x) * value + 2 * (n + alpha) * previous) / (c * (1 - x * x)));
  };
  std::vector<LinePoint> rule;
  for (int i = 1; i <= n; ++i) {
    double x = std::cos(kPi * (i + alpha / 2 - 0.25) / (n + alpha / 2 + 0.5));
    for (int step = 0; step < 10; ++step) x -= valueAndSlope(x).first / valueAndSlope(x).second;
    const double slope = valueAndSlope(x).second;
    rule.push_back({(x + 1) / 2, (1 + alpha) / ((1 - x * x) * slope * slope)});
  }
  return rule;
}

// A square's product rule, with one side collapsed to a corner.
TriangleRule conicalRule(int n) {
  TriangleRule rule{2 * n - 1, {}};
  const std::vector<LinePoint> across = gaussJacobi(n, 0);
  for (const LinePoint& u : gaussJacobi(n, 1)) {
    for (const LinePoint& v : across) {
      rule.points.push_back({u.place, (1 - u.place) * v.place, u.weight * v.weight});
    }
  }
  return rule;
}

void addSymmetricPoints(TriangleRule& rule, double a, double weight) {
  rule.points.insert(rule.points.end(),
                     {{a, a, weight}, {1 - 2 * a, a, weight}, {a, 1 - 2 * a, weight}});
}

const std::vector<TriangleRule>& allRules() {
  static const std::vector<TriangleRule> kRules = [] {
    TriangleRule three{2, {}};
    addSymmetricPoints(three, 1.0 / 6, 1.0 / 3);
    TriangleRule radon{5, {{1.0 / 3, 1.0 / 3, 9.0 / 40}}};
    for (const double root : {-std::sqrt(15.0), std::sqrt(15.0)}) {
      addSymmetricPoints(radon, (6 + root) / 21, (155 + root) / 1200);
    }
    std::vector<TriangleRule> rules{three, conicalRule(2), radon};
    for (const int n : {4, 5, 6, 8, 10, 12, 14, 17}) rules.push_back(conicalRule(n));
    return rules;
  }();
  return kRules;
}

}  // namespace

const TriangleRule& triangleRule(int degree) {
  const auto& rules = allRules();
  return *std::find_if(rules.begin(), rules.end() - 1,
                       [&](const TriangleRule& rule) { return rule.degree >= degree; });
}

const TriangleRule& cornerRule() {
  static const TriangleRule kCorners{1, {{0, 0, 1.0 / 3}, {1, 0, 1.0 / 3}, {0, 1, 1.0 / 3}}};
  return kCorners;
}

double RuleLadder::distanceFor(int degree, double tolerance) {
  // The error falls as ρ^−degree, where ρ belongs to the Bernstein ellipse through the target.
  const double rho = std::pow(tolerance, -1.0 / degree);
  return std::max(kNearest, (rho + 1 / rho) / 2);
}

RuleLadder::RuleLadder(double tolerance) {
  for (const TriangleRule& rule : allRules()) {
    const double distance = distanceFor(rule.degree, tolerance);
    rungs_.push_back({&rule, distance * distance, rule.degree <= 7 && distance < kInfinity});
    if (distance <= kNearest) break;
  }
}

}  // namespace stokeslet
