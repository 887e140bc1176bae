// Quadrature rules on curved elements: tensor-product Gauss rules for distant targets, and polar
// (Duffy) rules with a sinh transformation for singular and nearly singular integrals.
#pragma once

#include <optional>
#include <vector>

#include "geometry/curved/cell_map.h"
#include "kernel/cell_loops.h"

namespace stokeslet {

/// Owns the quadrature points and weights that a `RulePoints` views.
class RuleStore {
 public:
  void clear() { size_ = 0; }
  /// Reserves space for `more` further points.
  void reserve(int more);
  void add(double u, double v, double weight) {
    u_[size_] = u;
    v_[size_] = v;
    weights_[size_++] = weight;
  }
  int size() const { return size_; }
  /// Fills the last tile with points of zero weight. Call it before `points`.
  void pad();
  RulePoints points() const;

 private:
  int size_ = 0;
  std::vector<double> u_;
  std::vector<double> v_;
  std::vector<double> weights_;
};

/// The numbers of Gauss points of a tensor-product rule along u and v.
struct RuleSize {
  int alongU = 1;
  int alongV = 1;

  int points() const { return alongU * alongV; }
  /// A unique index of this size, from 0 to `kSizes` − 1.
  int number() const { return alongU * (kMost + 1) + alongV; }
  static constexpr int kMost = 24;
  static constexpr int kSizes = (kMost + 1) * (kMost + 1);
};

/// The cached tensor-product Gauss rule of this size on a reference element.
const RuleStore& productRule(CellForm form, RuleSize size);

/// Chooses the quadrature rule that integrates over a curved element to a given accuracy.
class CellRules {
 public:
  /// Rules for one term of a domain's Green's function.
  CellRules(const KernelSettings& settings, int term);
  /// Rules for velocities in free space.
  explicit CellRules(double accuracy) : digits_(-std::log(accuracy)) {}

  /// The size of the product rule for targets at `distance`, which includes ε as a fourth
  /// coordinate. The rule may miss the accuracy if `isEnough` is false for it.
  RuleSize sizeFor(const CellMap& cell, int degree, double distance) const;
  /// Whether a product rule of this size meets the accuracy, and costs less than a graded rule.
  bool isEnough(RuleSize size, int degree) const;

  /// Builds a graded rule for one target at any distance. The element is split into triangles that
  /// meet at `foot`, its point closest to the target. Sinh transformations cluster the quadrature
  /// points toward `foot`, and toward the closest point on each side.
  void grade(const CellMap& cell, int degree, const CellMap::Foot& foot, double distance,
             RuleStore& rule) const;

 private:
  struct Fan;
  void addFan(const Fan& fan, RuleStore& rule) const;

  double digits_;     // −ln(accuracy)
  bool weak_ = true;  // whether the kernel falls as 1/r, so that a small part counts for little
};

}  // namespace stokeslet
