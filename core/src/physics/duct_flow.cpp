#include "physics/duct_flow.h"

#include "kernel/quadrature.h"
#include "post/loads.h"

namespace stokeslet {
namespace {

// The normal into the duct, or zero for a triangle that is not part of the duct's walls.
Vec3 ductNormalOf(const Flow& flow, Index triangle) {
  if (flow.surface().shellOfTriangle()[triangle] != kOpenSheet) return Vec3::Zero();
  return flow.fluid.ductWallNormal(flow.surface().mesh().corners(triangle));
}

// The force of the background flow on a triangle, distributed to its corners (one per column).
Mat3 ductWallForces(const Flow& flow, Index triangle) {
  Mat3 forces = Mat3::Zero();
  const Vec3 normal = ductNormalOf(flow, triangle);
  if (normal.isZero(0)) return forces;
  const TriangleMesh& mesh = flow.surface().mesh();
  for (const TriangleRule::Point& point : triangleRule(9).points) {
    const Vec3 place = mesh.corners(triangle) * Vec3(1 - point.a - point.b, point.a, point.b);
    forces += flow.fluid.stress(flow.fluid.backgroundAt(place)) * normal *
              Eigen::RowVector3d(point.cornerWeights.data());
  }
  return mesh.area(triangle) * forces;
}

// Adds the background flow's stress to the traction, and its work to the power.
void addDuctWallStress(Solution& solution) {
  const Flow& flow = solution.flow;

  const TriangleMesh& mesh = flow.surface().mesh();
  Vectors normals = Vectors::Zero(3, mesh.triangleCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    normals.col(t) = ductNormalOf(flow, t);
    const Mat3 velocities = mesh.atCorners(solution.velocity, t);
    if (velocities.isZero(0)) continue;
    solution.loads[flow.surface().bodyOfTriangle()[t]].power -=
        ductWallForces(flow, t).cwiseProduct(velocities).sum();
  }
  normals = mesh.averageToPoints(normals);
  for (int i = 0; i < solution.traction.cols(); ++i) {
    if (normals.col(i).isZero(0)) continue;
    solution.traction.col(i) += flow.fluid.stress(flow.fluid.backgroundAt(mesh.points.col(i))) *
                                normals.col(i).normalized();
  }
}

class DuctFlow : public Physics {
 public:
  bool appliesTo(const Surface& /*surface*/, const Fluid& fluid) const override {
    return fluid.background.kind == BackgroundFlow::Kind::Duct;
  }

  void addLoads(const Flow& flow, std::vector<BodyLoads>& loads) const override {
    const TriangleMesh& mesh = flow.surface().mesh();
    for (int t = 0; t < mesh.triangleCount(); ++t) {
      const int body = flow.surface().bodyOfTriangle()[t];
      const Mat3 forces = ductWallForces(flow, t);
      loads[body].force += forces.rowwise().sum();
      addMoment((mesh.corners(t).colwise() - flow.motions[body].center) * forces.transpose(),
                loads[body]);
    }
  }

  void finish(Solution& solution) const override { addDuctWallStress(solution); }
};

}  // namespace

std::shared_ptr<Physics> makeDuctFlow() { return std::make_shared<DuctFlow>(); }

}  // namespace stokeslet
