#include "stokeslet/solve/crowd_permeability.h"

#include "stokeslet/crowd/crowd_defects.h"
#include "stokeslet/solve/reciprocal_errors.h"

namespace stokeslet {
namespace {

// With a unit mean velocity along each axis.
std::vector<CrowdFlow> flowsAlongAxes(const std::shared_ptr<const Crowd>& crowd,
                                      const SolveOptions& options, const Progress& progress) {
  const Fluid fluid = fluidIn(*crowd->inputs().periods);
  const BodyConditions held(crowd->bulksAt(crowd->start()), crowd->inputs().motions);
  crowd->forEachRun([&](const Crowd::Run& run) { run.mold->prepare({}); });
  CrowdSystem system(*crowd, crowd->start(), held, fluid, {}, options.usedTolerance(),
                     progress.part(0, 0.25));
  const Eigen::VectorXd none = Eigen::VectorXd::Zero(crowd->firstUnknowns().back());
  // What the iteration leaves does not add up as the errors of the sums do.
  const double tolerance = std::max(options.usedTolerance(), std::min(1e-3, options.goal / 20));
  std::vector<CrowdFlow> flows;
  for (int axis = 0; axis < 3; ++axis) {
    CrowdSystem::Drive drive{none, none};
    for (int i = 0; i < count(crowd->mine()); ++i) {
      const int body = crowd->mine()[i];
      drive.velocities.segment(crowd->firstUnknowns()[i], crowd->moldOf(body).unknowns()) =
          -crowd->start()[body].turn.row(axis).transpose().replicate(
              crowd->moldOf(body).unknowns() / 3, 1);
    }
    Eigen::VectorXd incoming = none;
    CrowdSystem::Answer answer = system.solve(drive, 0, tolerance, incoming,
                                              progress.part((axis + 1) / 4.0, (axis + 2) / 4.0));
    flows.push_back({crowd,
                     fluid,
                     crowd->start(),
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

ReciprocalErrors errorsOf(const std::vector<CrowdFlow>& flows, const Eigen::MatrixXd& resistance,
                          double tolerance, const Progress& progress) {
  const Crowd& crowd = *flows[0].crowd;
  using Changes = Eigen::Matrix<double, 3, 3 * CrowdDefects::kCauses>;
  std::vector<Changes> ofBodies(crowd.mine().size(), Changes::Zero());
  const CrowdDefects finder(flows[0], tolerance, progress);
  for (int j = 0; j < 3; ++j) {
    finder.forEachBody(flows[j], [&](int position, const Solution& own, const Defects& defects) {
      const Element& element = own.flow.discretization->element();
      const double scale = crowd.start()[crowd.mine()[position]].scale;
      for (int i = 0; i < 3; ++i) {
        const Vectors density = element.onCells(flows[i].densityOn(position));
        for (int c = 0; c < count(defects.causes); ++c) {
          ofBodies[position](i, 3 * CrowdDefects::placeOf(c, defects) + j) =
              scale * density.cwiseProduct(defects.causes[c]).sum();
        }
      }
    });
  }
  Eigen::MatrixXd all = Changes::Zero();
  for (const Changes& own : ofBodies) all += own;
  crowd.ranks().sum(all);
  std::vector<Eigen::MatrixXd> changes;
  for (Index c = 0; c < CrowdDefects::kCauses; ++c) changes.emplace_back(all.middleCols<3>(3 * c));
  return {resistance, changes, CrowdDefects::kCausesOfMesh};
}

}  // namespace

Permeability permeabilityOfCrowd(const std::shared_ptr<const Crowd>& crowd,
                                 const SolveOptions& options, const Progress& progress) {
  const std::vector<CrowdFlow> flows = flowsAlongAxes(crowd, options, progress.part(0, 0.8));
  Permeability result;
  Mat3 forces;
  for (int axis = 0; axis < 3; ++axis) {
    forces.col(axis) = -flows[axis].netForce();
    if (flows[axis].report.iterations >= result.report.iterations)
      result.report = flows[axis].report;
  }
  const Eigen::MatrixXd resistance =
      result.setTensor(forces, Mat3::Identity(), crowd->inputs().periods->volume());
  if (options.estimateError) {
    result.error = {{}, {}, Eigen::VectorXd::Zero(crowd->size())};
    result.setError(errorsOf(flows, resistance, options.usedTolerance(), progress.part(0.8, 1)),
                    options);
  }
  progress.report(1);
  return result;
}

}  // namespace stokeslet
