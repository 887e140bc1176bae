// Isotropic remeshing, graded by curvature and toward sharp creases.
#pragma once

#include "base/error.h"
#include "geometry/remesh/mesh_editor.h"
#include "stokeslet/progress.h"

namespace stokeslet {

struct RemeshOptions {
  /// The target edge length on flat parts. 0 selects the length at which 2,000 triangles cover the
  /// whole area.
  double edgeLength = 0;
  double featureAngle = kFeatureAngle;
  /// Edges along a sharp crease are shorter by the factor 1 + 2 × `grading`.
  double grading = 1;
};

/// Generates well-shaped triangles on the smooth surface of a repaired mesh. The result may be
/// finer or coarser than that mesh.
Remeshed remesh(const TriangleMesh& mesh, const RemeshOptions& options = {},
                const Progress& progress = {});

}  // namespace stokeslet
