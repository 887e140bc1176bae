#pragma once

#include <memory>
#include <optional>

#include "stokeslet/kernel/settings.h"
#include "stokeslet/mesh/surface.h"

namespace stokeslet {

/// Stored files and state files hold these numbers, so a new one comes last.
enum class Method {
  Linear,      ///< a linear density on each triangle, integrated exactly
  Constant,    ///< a constant density on each triangle, integrated exactly
  Points,      ///< classical regularized Stokeslets at the mesh's points
  Quadrature,  ///< a constant density on each triangle, integrated by Gauss rules
  Flat,        ///< linear on each triangle too, but able to hold a pressure
  Automatic,   ///< the best for the input
  Curved,      ///< polynomials of high degree on curved cells
};

class Element;

/// What can be said of a method before there is a surface.
struct MethodTraits {
  std::shared_ptr<const Element> (*makeElement)(std::shared_ptr<const Surface> surface);
  /// Whether the mesh's points have the density, rather than the triangles' centroids.
  bool onPoints;
  /// One of the paper's baselines: they have no fast operator, and may be too ill-conditioned to
  /// iterate on.
  bool forComparison;
  /// One of the paper's four, whose results are given just as they come. The others solve in a
  /// container's own frame, and keep the facets' noise out of tractions and of fields beside them.
  bool asPublished;
  const TriangleRule* fixedRule;  ///< at every distance, if the integrals are not exact
};

/// The method that Automatic stands for on flat triangles, or any other as it is.
inline Method resolve(Method method) { return method == Method::Automatic ? Method::Flat : method; }

const MethodTraits& traitsOf(Method method);

inline bool usesPoints(Method method) { return traitsOf(method).onPoints; }

/// Throws an InputError if the method cannot work with this ε.
KernelSettings kernelSettings(Method method, double regularization, double tolerance,
                              Fields fields = Fields::Velocity,
                              const std::optional<Wall>& wall = {});

}  // namespace stokeslet
