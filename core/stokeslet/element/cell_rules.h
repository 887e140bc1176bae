#pragma once

#include <optional>
#include <vector>

#include "stokeslet/kernel/cell_kernel.h"
#include "stokeslet/mesh/cell_map.h"

namespace stokeslet {

/// Points and weights that a RulePoints can refer to.
class RuleStore {
 public:
  void clear() { size_ = 0; }
  /// Makes room for so many more.
  void reserve(int more);
  void add(double u, double v, double weight) {
    u_[size_] = u;
    v_[size_] = v;
    weights_[size_++] = weight;
  }
  int size() const { return size_; }
  /// Fills the last tile with points of no weight. Call it before `points`.
  void pad();
  RulePoints points() const;

 private:
  int size_ = 0;
  std::vector<double> u_;
  std::vector<double> v_;
  std::vector<double> weights_;
};

/// How many Gauss points a product rule has along u and across it.
struct RuleSize {
  int alongU = 1;
  int alongV = 1;

  int points() const { return alongU * alongV; }
  /// Counts from 0 to below kSizes.
  int number() const { return alongU * (kMost + 1) + alongV; }
  static constexpr int kMost = 24;
  static constexpr int kSizes = (kMost + 1) * (kMost + 1);
};

const RuleStore& productRule(CellForm form, RuleSize size);

/// Chooses how to integrate over a curved cell to some accuracy.
class CellRules {
 public:
  /// For a term of a domain's Green's function.
  CellRules(const KernelSettings& settings, int term);
  /// For velocities in free space.
  explicit CellRules(double accuracy) : digits_(-std::log(accuracy)) {}

  /// A product rule for targets that far away, with ε as a fourth coordinate. It may fall short
  /// where `isEnough` says so.
  RuleSize sizeFor(const CellMap& cell, int degree, double distance) const;
  /// Whether a rule of that size holds, and costs less than a graded one.
  bool isEnough(RuleSize size, int degree) const;

  /// For one target, at any distance: triangles that meet at its foot, with points that crowd
  /// toward that, and toward the nearest place on each side.
  void grade(const CellMap& cell, int degree, const CellMap::Foot& foot, double distance,
             RuleStore& rule) const;

 private:
  struct Fan;
  void addFan(const Fan& fan, RuleStore& rule) const;

  double digits_;     // natural ones
  bool weak_ = true;  // whether the kernel falls as 1/r, so that a small part counts for little
};

}  // namespace stokeslet
