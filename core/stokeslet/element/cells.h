#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "stokeslet/domain/domain.h"
#include "stokeslet/kernel/single_kernel.h"
#include "stokeslet/mesh/bisection.h"

// An element as the trees see it. On each cell the density is a sum of shape functions, each times
// a vector. Those of all cells are numbered in turn: a flat triangle has one for each corner.
namespace stokeslet {

/// Quadrature points that stand in for some cells from afar.
struct FarRule {
  Vectors points;
  /// Takes functions (a column each, and a row a point) to their integrals against each of the
  /// cells' shape functions (a row each).
  std::function<Eigen::MatrixXd(const Eigen::MatrixXd&)> integrate;
};

class Cells {
 public:
  virtual ~Cells() = default;

  virtual int size() const = 0;
  /// Also takes the number of cells, for the end.
  virtual int firstShape(int cell) const = 0;
  /// How many flat triangles cost as much as one cell, on average.
  virtual double worth() const = 0;
  virtual Vectors centers() const = 0;
  /// Points whose hull holds some cells, or very nearly.
  virtual Vectors outlineOf(const std::vector<int>& cells) const = 0;
  /// For targets that are at least `reach` away.
  virtual FarRule farRule(const std::vector<int>& cells, double reach, double accuracy) const = 0;

  /// A tree whose leaves are worth about so many triangles. It cuts across the rows of `axes`.
  Bisection bisect(int triangles, const Ranks& ranks, const Mat3& axes = Mat3::Identity()) const {
    const int leaf = std::max(1, static_cast<int>(triangles / worth()));
    return {axes.lazyProduct(centers()), leaf, leaf % kLanes == 0 ? kLanes : 0, ranks};
  }
};

/// A known density on some cells, ready to give its flow.
class SourceRun {
 public:
  virtual ~SourceRun() = default;

  /// Adds one of the domain's terms, for the cells from `begin` to `end` in the order of their
  /// tree. Each of those starts a leaf or a multiple of kLanes, or is the end.
  virtual void addField(const Domain& domain, int term, int begin, int end, const Vec3& target,
                        const KernelSettings& settings, FieldValue& sum) const = 0;
};

/// A known density on all the cells of a surface.
class Sources {
 public:
  /// kLanes cells as point forces, which hold from some squared distance from their centre.
  struct Bundle {
    SingleForces forces;
    double reach2 = 0;
  };

  virtual ~Sources() = default;

  virtual const Cells& cells() const = 0;
  virtual const Bisection& tree() const = 0;
  /// A column a shape function.
  virtual const Vectors& densities() const = 0;
  virtual const Vectors& points() const = 0;
  /// It takes many times their memory, and refers to these sources.
  virtual std::unique_ptr<SourceRun> prepare(int begin, int end) const = 0;
  /// In the tree's order, where they are quicker than the cells themselves. `room` keeps them.
  virtual std::vector<Bundle> bundles(Arena& /*room*/) const { return {}; }
};

}  // namespace stokeslet
