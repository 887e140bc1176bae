// The discretization methods that a user can choose, and their properties.
#pragma once

#include <memory>
#include <optional>

#include "geometry/mesh/surface.h"
#include "kernel/settings.h"
#include "stokeslet/options.h"

namespace stokeslet {

class Element;

/// The properties of a method that do not depend on the surface.
struct MethodTraits {
  std::shared_ptr<const Element> (*makeElement)(std::shared_ptr<const Surface> surface);
  /// Whether the density is given at the mesh's points, rather than at the triangles' centroids.
  bool onPoints;
  /// Whether it is one of the baselines of Ferranti and Cortez. These have no fast operator, and
  /// may be too ill-conditioned for an iterative solver.
  bool forComparison;
  /// Whether it is one of the four methods in Ferranti and Cortez's paper, whose results are
  /// reported without post-processing. The other methods solve in a container's own frame, and
  /// remove the faceting noise from tractions and from fields near the surface.
  bool asPublished;
  const TriangleRule* fixedRule;  ///< the rule at every distance, or null for accurate integrals
};

/// Replaces `Automatic` by the method that it selects on flat triangles. Any other method is
/// unchanged.
inline Method resolve(Method method) { return method == Method::Automatic ? Method::Flat : method; }

const MethodTraits& traitsOf(Method method);

inline bool usesPoints(Method method) { return traitsOf(method).onPoints; }

/// The kernel settings for a method. Throws an `InputError` if the method cannot work with this ε.
KernelSettings kernelSettings(Method method, double regularization, double tolerance,
                              Fields fields = Fields::Velocity,
                              const std::optional<Wall>& wall = {});

}  // namespace stokeslet
