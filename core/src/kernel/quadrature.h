// Gauss rules on a triangle, and the choice of a rule by the distance to the target.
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
                                        weight* b};  ///< the weight times each hat function
  };
  static constexpr int kMostPoints = 17 * 17;

  int degree = 0;  ///< polynomials up to this degree are integrated exactly
  std::vector<Point> points;
};

/// The cheapest available rule of at least this degree (at most 33).
const TriangleRule& triangleRule(int degree);

/// The vertex rule, with a third of the weight at each corner. It turns a density into point
/// forces.
const TriangleRule& cornerRule();

/// A table of the quadrature rule that meets a tolerance at each distance. Distances are measured
/// from the centroid, with ε as a fourth coordinate, in units of the triangle's radius (from its
/// centroid to its furthest corner).
class QuadratureTable {
 public:
  /// One quadrature rule and its range of validity.
  struct Entry {
    const TriangleRule* rule;
    double squaredDistance;  ///< the rule meets the tolerance from here outward
    bool cheap;              ///< whether it costs less than the closed form
  };

  /// No Gauss rule is used nearer than this.
  static constexpr double kNearest = 1.5;

  explicit QuadratureTable(double tolerance);
  /// Uses one rule at every distance, and never the closed form. It keeps a reference to the rule,
  /// which must outlive it.
  explicit QuadratureTable(const TriangleRule& rule) : entries_{{&rule, 0, true}} {}

  /// The rules in order of cost, from the cheapest to one that is accurate at `kNearest`.
  const std::vector<Entry>& entries() const { return entries_; }

  /// Whether one rule is used at every distance.
  bool isFixed() const { return entries_.front().squaredDistance == 0; }

  /// The distance beyond which a rule of this degree meets the tolerance.
  static double distanceFor(int degree, double tolerance);

 private:
  std::vector<Entry> entries_;
};

}  // namespace stokeslet
