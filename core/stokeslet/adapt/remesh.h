#pragma once

#include "stokeslet/adapt/mesh_editor.h"
#include "stokeslet/base/progress.h"

namespace stokeslet {

struct RemeshOptions {
  double edgeLength = 0;  ///< on flat parts; 0 is that of 2,000 triangles over the whole area
  double featureAngle = kFeatureAngle;
  /// Edges along a sharp crease are 1 + 2 × this times shorter.
  double grading = 1;
};

/// Well-shaped triangles on the smooth surface of a repaired mesh, finer or coarser than its own.
Remeshed remesh(const TriangleMesh& mesh, const RemeshOptions& options = {},
                const Progress& progress = {});

}  // namespace stokeslet
