#pragma once

#include <optional>
#include <vector>

#include "base/error.h"
#include "estimate/surface_velocities.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/progress.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The residual of a flow's velocity boundary condition on the true shape. The flow that the
/// residual would drive is the error. The residual is split into terms by source, and these are
/// kept separate because they tend to cancel.
struct Residuals {
  /// For each term, the integral of its velocity against each shape function.
  std::vector<Vectors> terms;
  /// The number of leading terms that are discretization errors. The others are geometric
  /// uncertainties, which no refinement removes.
  int ofMesh = 0;
  /// For each element, the magnitude of the velocity residual.
  Eigen::VectorXd residual;
  /// See `ErrorEstimate::roughness`.
  Eigen::Matrix2Xd roughness;
  /// The ratio of the density to the density that a sphere would need for the same speeds. It is
  /// large where the density contains a high pressure.
  double cancellation = 1;
  /// The tolerance to which the flows that the terms drive must be solved.
  double tolerance = 0;

  /// Empty, or for each element with an edge on the plane wall, the error in the area of its body's
  /// base. Row 0 is the discretization error and row 1 the geometric uncertainty.
  Eigen::Matrix2Xd footprint;

  /// The volume that the true shape adds, with a row for each body and a column for each term.
  Eigen::MatrixXd volumes;
  /// The index of the term due to the distance between flat triangles and the true shape, if any.
  std::optional<int> facetTerm;

  /// Surfaces differ in their number of terms, so a scene's common layout has room for the most
  /// discretization terms, and then the most geometric uncertainty terms, that any surface has.
  static constexpr int kSlotsOfMesh = 4;
  static constexpr int kSlots = 6;
  /// The index of a term in the common layout.
  int slotOf(int term) const { return term < ofMesh ? term : term - ofMesh + kSlotsOfMesh; }

  /// The residual velocities at the nodes, with one column per term. `velocity` is the prescribed
  /// velocity at the mesh points.
  Eigen::MatrixXd atNodes(const Element& element, const Vectors& velocity) const;
  /// For each element, the magnitude of the work of `densities`, given per shape function, against
  /// the term with index `term`.
  Eigen::VectorXd workOf(const Cells& cells, const Vectors& densities, int term) const;
  /// The sum of `workOf` over the discretization terms, for a nodal density.
  Eigen::VectorXd sharesOf(const Element& element, const Vectors& density) const;
};

// In the functions below, `velocity` (3 × points) is the prescribed surface velocity, and
// `tolerance` is the tolerance of the solve.

/// The residuals on flat triangles. The discretization terms are the residual between the nodes,
/// the effect of the facets' distance from the true shape and, if there are sharp creases, the
/// residual at the creases.
Residuals facetResiduals(const Flow& flow, const Vectors& velocity, const SmoothSurface& smooth,
                         const ShapeDeviation& deviation, double tolerance, SurfaceProbe& found,
                         const Progress& progress);

/// The residuals on curved elements. The discretization terms are the part of the residual that the
/// density's basis can represent, and a model of the part that it cannot.
Residuals curvedResiduals(const Flow& flow, const Vectors& velocity, const CurvedOrigin& origin,
                          double tolerance, SurfaceProbe& found, const Progress& progress);

/// The speed that a body's forces would give a sphere of equal area, divided by the greatest speed
/// in the problem. The result is the maximum over the bodies.
double forcesOverSpeeds(const Flow& flow, const Vectors& velocity);
/// For each body, the volume added by displacing each element of its closed surfaces by its entry
/// in `heights`.
Eigen::VectorXd volumesUnder(const Element& element, const Eigen::VectorXd& heights);

/// The slip velocity: the points' velocity minus their body's rigid motion. Empty if it is only
/// rounding error.
std::optional<Vectors> slipOf(const Flow& flow, const Vectors& velocity);

}  // namespace stokeslet
