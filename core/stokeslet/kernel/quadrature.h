#pragma once

#include <array>
#include <vector>

namespace stokeslet {

/// A Gauss rule on a triangle.
struct TriangleRule {
  /// The point is corner0 + a (corner1 − corner0) + b (corner2 − corner0). Weights sum to 1.
  struct Point {
    double a;
    double b;
    double weight;
    std::array<double, 3> cornerWeights{weight * (1 - a - b), weight* a,
                                        weight* b};  ///< times each hat function
  };
  static constexpr int kMostPoints = 17 * 17;

  int degree = 0;  ///< polynomials up to this degree are integrated exactly
  std::vector<Point> points;
};

/// The cheapest rule that we have of at least this degree (at most 33).
const TriangleRule& triangleRule(int degree);

/// A third of the weight at each corner, which turns a density into point forces.
const TriangleRule& cornerRule();

/// Which rule meets a tolerance at which distance. Distances are from the centroid, with ε as a
/// fourth coordinate, in units of the triangle's radius (from its centroid to its furthest corner).
class RuleLadder {
 public:
  struct Rung {
    const TriangleRule* rule;
    double squaredDistance;  ///< the rule holds from here outward
    bool cheap;              ///< whether it costs less than the closed form
  };

  /// No Gauss rule is used nearer than this.
  static constexpr double kNearest = 1.5;

  explicit RuleLadder(double tolerance);
  /// One rule at every distance, and never the closed form. The rule must outlive the ladder.
  explicit RuleLadder(const TriangleRule& rule) : rungs_{{&rule, 0, true}} {}

  /// From the cheapest rule to one that holds at kNearest.
  const std::vector<Rung>& rungs() const { return rungs_; }

  bool isFixed() const { return rungs_.front().squaredDistance == 0; }

  /// How far away a rule of this degree holds.
  static double distanceFor(int degree, double tolerance);

 private:
  std::vector<Rung> rungs_;
};

}  // namespace stokeslet
