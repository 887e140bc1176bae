#include "stokeslet/mesh/combine.h"

#include <utility>

#include "stokeslet/base/disjoint_sets.h"
#include "stokeslet/base/error.h"

namespace stokeslet {

bool operator==(const SurfaceInput& a, const SurfaceInput& b) {
  return a.fluidSide == b.fluidSide && a.split == b.split && a.rounding == b.rounding &&
         a.mesh.pointCount() == b.mesh.pointCount() &&
         a.mesh.triangleCount() == b.mesh.triangleCount() && a.mesh.points == b.mesh.points &&
         a.mesh.triangles == b.mesh.triangles;
}

CombinedSurface combine(const std::vector<SurfaceInput>& inputs) {
  CombinedSurface combined;
  TriangleMesh mesh;
  std::vector<int> bodyOfTriangle;
  std::vector<int> shellOfTriangle;
  int shells = 0;
  for (int i = 0; i < count(inputs); ++i) {
    const SurfaceInput& input = inputs[i];
    try {
      combined.parts.push_back(repair(input.mesh, input.fluidSide, input.rounding));
    } catch (const InputError& error) {
      if (inputs.size() == 1) throw;
      throw InputError(message("Input ", i, ": ", error.what()));
    }
    const RepairedMesh& part = combined.parts.back();
    const int bodies = count(combined.inputOfBody);
    for (int t = 0; t < part.mesh.triangleCount(); ++t) {
      bodyOfTriangle.push_back(bodies + (input.split ? part.pieceOfTriangle[t] : 0));
      const int shell = part.shellOfTriangle[t];
      shellOfTriangle.push_back(shell == kOpenSheet ? kOpenSheet : shells + shell);
    }
    shells += labelCount(part.shellOfTriangle);
    combined.inputOfBody.resize(bodies + (input.split ? labelCount(part.pieceOfTriangle) : 1), i);
    combined.firstPoint.push_back(mesh.pointCount());
    combined.repairs += part.repairs;
    append(mesh, part.mesh);
  }
  combined.surface = std::make_shared<Surface>(std::move(mesh), std::move(bodyOfTriangle),
                                               std::move(shellOfTriangle));
  return combined;
}

}  // namespace stokeslet
