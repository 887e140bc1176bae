// The view of a discretization that the cluster trees use. On each element the density is a sum of
// shape functions, each times a vector. The shape functions of all elements are numbered
// consecutively; a flat triangle has one for each corner.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "domain/domain.h"
#include "geometry/mesh/bisection.h"
#include "kernel/single_loops.h"

namespace stokeslet {

/// A quadrature rule that approximates a set of elements in the far field.
struct FarRule {
  Vectors points;
  /// Maps function values (one column per function, one row per point) to their integrals against
  /// the elements' shape functions (one row per shape function).
  std::function<Eigen::MatrixXd(const Eigen::MatrixXd&)> integrate;
};

/// The boundary elements of a surface, flat or curved: their geometry and their far-field
/// quadrature.
class Cells {
 public:
  virtual ~Cells() = default;

  virtual int size() const = 0;
  /// The index of an element's first shape function. For `cell` = `size()`, it is the total number
  /// of shape functions.
  virtual int firstShape(int cell) const = 0;
  /// The average cost of one element, in units of the cost of a flat triangle.
  virtual double worth() const = 0;
  virtual Vectors centers() const = 0;
  /// Points whose convex hull contains the given elements, or very nearly so.
  virtual Vectors outlineOf(const std::vector<int>& cells) const = 0;
  /// A rule on the given elements for targets that are at least `reach` away.
  virtual FarRule farRule(const std::vector<int>& cells, double reach, double accuracy) const = 0;

  /// Builds a binary cluster tree whose leaves each cost about as much as `triangles` flat
  /// triangles. Its cutting planes are normal to the rows of `axes`.
  Bisection bisect(int triangles, const Ranks& ranks, const Mat3& axes = Mat3::Identity()) const {
    const int leaf = std::max(1, static_cast<int>(triangles / worth()));
    return {axes.lazyProduct(centers()), leaf, leaf % kLanes == 0 ? kLanes : 0, ranks};
  }
};

/// A known density on a range of elements, prepared for evaluating its flow.
class SourceRun {
 public:
  virtual ~SourceRun() = default;

  /// Adds the flow due to one term of the domain's Green's function, for the elements from `begin`
  /// to `end` in tree order. Each bound must be the start of a leaf, a multiple of `kLanes`, or the
  /// end of the elements.
  virtual void addField(const Domain& domain, int term, int begin, int end, const Vec3& target,
                        const KernelSettings& settings, FieldValue& sum) const = 0;
};

/// A known density on all the elements of a surface, with their cluster tree.
class Sources {
 public:
  /// Point forces that approximate `kLanes` elements. They are accurate beyond the squared distance
  /// `reach2` from their centre.
  struct Bundle {
    SingleForces forces;
    double reach2 = 0;
  };

  virtual ~Sources() = default;

  virtual const Cells& cells() const = 0;
  virtual const Bisection& tree() const = 0;
  /// The density's coefficients, with one column per shape function.
  virtual const Vectors& densities() const = 0;
  virtual const Vectors& points() const = 0;
  /// Prepares the elements from `begin` to `end` in tree order. The result takes many times the
  /// memory of those elements. It keeps a reference to these sources, which must outlive it.
  virtual std::unique_ptr<SourceRun> prepare(int begin, int end) const = 0;
  /// The bundles in tree order, or none if they would not be faster than the elements themselves.
  /// Their data are allocated in `room`.
  virtual std::vector<Bundle> bundles(Arena& /*room*/) const { return {}; }
};

}  // namespace stokeslet
