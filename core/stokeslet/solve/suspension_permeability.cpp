#include "stokeslet/solve/suspension_permeability.h"

#include "stokeslet/solve/reciprocal_errors.h"
#include "stokeslet/suspension/suspension_residuals.h"

namespace stokeslet {
namespace {

// Solves for the three flows that have a unit mean velocity along each axis.
std::vector<SuspensionFlow> flowsAlongAxes(const std::shared_ptr<const Suspension>& suspension,
                                           const SolveOptions& options, const Progress& progress) {
  const Fluid fluid = fluidIn(*suspension->inputs().periods);
  const BodyConditions held(suspension->bodyGeometriesAt(suspension->start()),
                            suspension->inputs().motions);
  suspension->forEachRun([&](const Suspension::Run& run) { run.reference->prepare({}); });
  SuspensionSystem system(*suspension, suspension->start(), held, fluid, {},
                          options.usedTolerance(), progress.part(0, 0.25));
  const Eigen::VectorXd none = Eigen::VectorXd::Zero(suspension->firstUnknowns().back());
  // The GMRES residual does not accumulate as summation errors do, so its tolerance may be looser.
  const double tolerance = std::max(options.usedTolerance(), std::min(1e-3, options.goal / 20));
  std::vector<SuspensionFlow> flows;
  for (int axis = 0; axis < 3; ++axis) {
    SuspensionSystem::Drive drive{none, none};
    for (int i = 0; i < count(suspension->mine()); ++i) {
      const int body = suspension->mine()[i];
      drive.velocities.segment(suspension->firstUnknowns()[i],
                               suspension->referenceOf(body).unknowns()) =
          -suspension->start()[body].rotation.row(axis).transpose().replicate(
              suspension->referenceOf(body).unknowns() / 3, 1);
    }
    Eigen::VectorXd incoming = none;
    SuspensionSystem::Answer answer = system.solve(
        drive, 0, tolerance, incoming, progress.part((axis + 1) / 4.0, (axis + 2) / 4.0));
    flows.push_back({suspension,
                     fluid,
                     suspension->start(),
                     held,
                     {Vec3::Zero(), Vec3::Unit(axis)},
                     held.motions,
                     std::move(answer.densities),
                     {},
                     answer.report,
                     std::move(answer.leak)});
  }
  return flows;
}

ReciprocalErrors errorsOf(const std::vector<SuspensionFlow>& flows,
                          const Eigen::MatrixXd& resistance, double tolerance,
                          const Progress& progress) {
  const Suspension& suspension = *flows[0].suspension;
  using Changes = Eigen::Matrix<double, 3, 3 * SuspensionResiduals::kTerms>;
  std::vector<Changes> ofBodies(suspension.mine().size(), Changes::Zero());
  const SuspensionResiduals finder(flows[0], tolerance, progress);
  for (int j = 0; j < 3; ++j) {
    finder.forEachBody(
        flows[j], [&](int position, const Solution& own, const Residuals& residuals) {
          const Element& element = own.flow.discretization->element();
          const double scale = suspension.start()[suspension.mine()[position]].scale;
          for (int i = 0; i < 3; ++i) {
            const Vectors density = element.onCells(flows[i].densityOn(position));
            for (int c = 0; c < count(residuals.terms); ++c) {
              ofBodies[position](i, 3 * SuspensionResiduals::placeOf(c, residuals) + j) =
                  scale * density.cwiseProduct(residuals.terms[c]).sum();
            }
          }
        });
  }
  Eigen::MatrixXd all = Changes::Zero();
  for (const Changes& own : ofBodies) all += own;
  suspension.ranks().sum(all);
  std::vector<Eigen::MatrixXd> changes;
  for (Index c = 0; c < SuspensionResiduals::kTerms; ++c)
    changes.emplace_back(all.middleCols<3>(3 * c));
  return {resistance, changes, SuspensionResiduals::kTermsOfMesh};
}

}  // namespace

Permeability permeabilityOfSuspension(const std::shared_ptr<const Suspension>& suspension,
                                      const SolveOptions& options, const Progress& progress) {
  const std::vector<SuspensionFlow> flows =
      flowsAlongAxes(suspension, options, progress.part(0, 0.8));
  Permeability result;
  Mat3 forces;
  for (int axis = 0; axis < 3; ++axis) {
    forces.col(axis) = -flows[axis].netForce();
    if (flows[axis].report.iterations >= result.report.iterations)
      result.report = flows[axis].report;
  }
  const Eigen::MatrixXd resistance =
      result.setTensor(forces, Mat3::Identity(), suspension->inputs().periods->volume());
  if (options.estimateError) {
    result.error = {{}, {}, Eigen::VectorXd::Zero(suspension->size())};
    result.setError(errorsOf(flows, resistance, options.usedTolerance(), progress.part(0.8, 1)),
                    options);
  }
  progress.report(1);
  return result;
}

}  // namespace stokeslet
