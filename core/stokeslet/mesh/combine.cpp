#include "stokeslet/mesh/combine.h"

#include <utility>

#include "stokeslet/base/disjoint_sets.h"
#include "stokeslet/base/error.h"

namespace stokeslet {
namespace {

std::shared_ptr<const Relief> joinReliefs(const std::vector<SurfaceInput>& inputs,
                                          const CombinedSurface& combined) {
  for (const SurfaceInput& input : inputs) {
    if (!input.relief || input.relief->height.size() != input.mesh.triangleCount()) return nullptr;
  }
  auto whole = std::make_shared<Relief>(combined.surface->mesh().triangleCount());
  whole->velocityDoubt = Vectors::Zero(3, whole->height.size());
  for (int i = 0, t = 0; i < count(inputs); ++i) {
    const Relief& part = *inputs[i].relief;
    for (const int source : combined.parts[i].sourceTriangle) {
      whole->height[t] = part.height[source];
      whole->heightDoubt[t] = part.heightDoubt[source];
      whole->reach.col(t) = part.reach.col(source);
      whole->reachDoubt.col(t) = part.reachDoubt.col(source);
      if (part.velocityDoubt.size() > 0)
        whole->velocityDoubt.col(t) = part.velocityDoubt.col(source);
      ++t;
    }
  }
  return whole;
}

}  // namespace

bool operator==(const SurfaceInput& a, const SurfaceInput& b) {
  return a.fluidSide == b.fluidSide && a.split == b.split && a.rounding == b.rounding &&
         a.creaseAngle() == b.creaseAngle() && a.relief == b.relief &&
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
      requireFeatureAngle(input.creaseAngle());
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
    combined.creaseAngles.resize(combined.inputOfBody.size(), input.creaseAngle());
    combined.firstPoint.push_back(mesh.pointCount());
    combined.repairs += part.repairs;
    append(mesh, part.mesh);
  }
  combined.surface = std::make_shared<Surface>(std::move(mesh), std::move(bodyOfTriangle),
                                               std::move(shellOfTriangle));
  combined.relief = joinReliefs(inputs, combined);
  return combined;
}

Eigen::VectorXd anglesAtPoints(const Surface& surface, const std::vector<double>& ofBodies) {
  Eigen::VectorXd angles = Eigen::VectorXd::Constant(surface.mesh().pointCount(), kFeatureAngle);
  for (int b = 0; b < count(ofBodies); ++b)
    angles(surface.bodies()[b].points).setConstant(ofBodies[b]);
  return angles;
}

SmoothSurface CombinedSurface::smoothSurface() const {
  return {surface->mesh(), anglesAtPoints(*surface, creaseAngles)};
}

}  // namespace stokeslet
