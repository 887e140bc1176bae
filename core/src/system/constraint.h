#pragma once

#include <Eigen/SparseCore>
#include <vector>

#include <string_view>

#include "element/element.h"

namespace stokeslet {

/// A set of Lagrange multipliers λ and as many equations, which border the single-layer operator A:
///
///     A f + C λ = u,    Dᵀ f = g.
class Constraint {
 public:
  /// Collects the entries of one constraint's columns of C or of D.
  class Columns {
   public:
    Columns(std::vector<Eigen::Triplet<double>>& entries, Index first)
        : entries_(entries), first_(first) {}
    /// `column` is relative to this constraint's first column.
    void add(int node, Index column, const Vec3& value) {
      for (int axis = 0; axis < 3; ++axis) {
        if (value[axis] != 0) entries_.emplace_back(3 * node + axis, first_ + column, value[axis]);
      }
    }

   private:
    std::vector<Eigen::Triplet<double>>& entries_;
    Index first_;
  };

  virtual ~Constraint() = default;
  /// The name by which `Constraints` finds this constraint's rows.
  virtual std::string_view name() const = 0;
  virtual Index size() const = 0;
  /// Writes this constraint's columns of C to `motions`, and those of D to `functionals`.
  virtual void write(const Element& element, Columns motions, Columns functionals) const = 0;
};

}  // namespace stokeslet
