#include "kernel/quadrature.h"

#include <algorithm>
#include <cmath>

#include "stokeslet/types.h"

#include "base/gauss.h"

namespace stokeslet {
namespace {

// The conical product rule: a tensor-product rule on a square, with one side collapsed to a corner.
TriangleRule conicalRule(int n) {
  TriangleRule rule{2 * n - 1, {}};
  const LineRule& across = gaussRule(n);
  for (const LinePoint& u : gaussRule(n, 1)) {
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

double QuadratureTable::distanceFor(int degree, double tolerance) {
  // The error falls as ρ^−degree, where ρ is the parameter of the Bernstein ellipse through the
  // target.
  const double rho = std::pow(tolerance, -1.0 / degree);
  return std::max(kNearest, (rho + 1 / rho) / 2);
}

QuadratureTable::QuadratureTable(double tolerance) {
  for (const TriangleRule& rule : allRules()) {
    const double distance = distanceFor(rule.degree, tolerance);
    entries_.push_back({&rule, distance * distance, rule.degree <= 7 && distance < kInfinity});
    if (distance <= kNearest) break;
  }
}

}  // namespace stokeslet
