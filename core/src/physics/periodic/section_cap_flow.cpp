#include "physics/periodic/section_cap_flow.h"
#include "physics/periodic/cell_conditions.h"

namespace stokeslet {
namespace {

class SectionCapOperator : public LinearOperator {
 public:
  SectionCapOperator(const BlockSource& source, const Progress& progress)
      : weights_(source.discretization().weights()),
        velocities_(Eigen::MatrixXd::Zero(source.discretization().unknowns(), 3)) {
    const Surface& surface = source.discretization().surface();
    // In a direction that is closed to flow, a section cap would leave the gradient undetermined.
    const Mat3& open = surface.passages().open;
    toGradient_ = open * surface.gradientPerForce();
    for (int axis = 0; axis < 3; ++axis) {
      if (open.row(axis).isZero(1e-9)) continue;
      const auto field = sectionCapField(surface, Vec3::Unit(axis), source.domain(),
                                         source.settings(), source.ranks());
      if (!field) continue;
      Index row = 0;
      for (const FieldValue& value : field->atEach(source.discretization().nodes(),
                                                   progress.part(axis / 3.0, (axis + 1) / 3.0)))
        velocities_.col(axis).segment<3>(3 * row++) = value.velocity;
    }
  }

  Eigen::MatrixXd apply(const Eigen::MatrixXd& vectors) const override {
    Eigen::MatrixXd result(vectors.rows(), vectors.cols());
    for (Index j = 0; j < vectors.cols(); ++j) {
      const Vec3 force = vectors.col(j).reshaped(3, weights_.size()) * weights_;
      result.col(j) = velocities_ * (toGradient_ * force);
    }
    return result;
  }

 private:
  Eigen::VectorXd weights_;
  Mat3 toGradient_;
  Eigen::MatrixXd velocities_;  // at the nodes, for a unit gradient along each axis
};

}  // namespace

std::shared_ptr<const LayerField> sectionCapField(const Surface& surface, const Vec3& gradient,
                                                  std::shared_ptr<const Domain> domain,
                                                  const KernelSettings& settings,
                                                  const Ranks& ranks) {
  TriangleMesh mesh;
  std::vector<Vec3> densities;
  for (int axis = 0; axis < 3; ++axis) {
    const TriangleMesh& sectionCap = surface.sectionCaps().at(axis);
    if (gradient[axis] == 0 || sectionCap.triangleCount() == 0) continue;
    append(mesh, sectionCap);
    const double drop = gradient[axis] * surface.periods()->lengths[axis];
    for (int t = 0; t < sectionCap.triangleCount(); ++t)
      densities.insert(densities.end(), 3, drop * sectionCap.normal(t));
  }
  if (densities.empty()) return nullptr;
  return std::make_shared<LayerField>(
      std::make_shared<FacetSources>(std::move(mesh), toVectors(densities), settings, ranks),
      std::move(domain), settings, ranks);
}

std::unique_ptr<LinearOperator> sectionCapTerm(const BlockSource& source,
                                               const Progress& progress) {
  return std::make_unique<SectionCapOperator>(source, progress);
}

void addSectionCapLoads(const Flow& flow, std::vector<BodyLoads>& loads) {
  const Vec3 drops = meanGradientOf(flow).cwiseProduct(flow.fluid.cell->lengths);
  for (int b = 0; b < count(loads); ++b) {
    const Surface::BodyShape& body = flow.surface().bodies()[b];
    if (!body.isPercolating()) continue;
    const Vec3 force = -body.sectionCapAreas * drops;
    loads[b].force += force;
    loads[b].torque +=
        (body.centroid - flow.motions[b].center).cross(force) - body.sectionCapMoments * drops;
    loads[b].stresslet.setZero();
    loads[b].power = -force.dot(flow.motions[b].at(body.centroid));
  }
}

}  // namespace stokeslet
