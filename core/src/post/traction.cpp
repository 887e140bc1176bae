#include "post/traction.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "fmm/layer_field.h"
#include "geometry/curved/curved_origin.h"
#include "physics/physics.h"
#include "post/double_layer.h"
#include "post/near_surface_extrapolation.h"
#include "stokeslet/flow_field.h"

namespace stokeslet {

// A connected region on the side away from the fluid: a solid minus its cavities, or the whole
// exterior of a container.
struct TractionSolver::Region {
  bool solid = true;
  std::vector<int> shells;               // the outermost first
  std::vector<InteriorSamples> samples;  // in the space that each shell encloses
  std::vector<int> triangles;
  Submesh boundary;
  std::vector<int> shellOfTriangle;  // as an index into `shells`
  std::shared_ptr<const Discretization> discretization;
  std::shared_ptr<const LayerSolver> solver;
};

namespace {

double meanPressure(const InteriorSamples& samples, const FieldValue* flows) {
  double mean = 0;
  for (Index i = 0; i < samples.weights.size(); ++i) mean += samples.weights[i] * flows[i].pressure;
  return mean;
}

// The part of the velocity that strains the far side. In a solid it is the non-rigid part, and
// outside a container it is the difference from the undisturbed flow.
Vectors strainingVelocity(const TriangleMesh& mesh, Vectors velocity, bool solid,
                          const Flow& flow) {
  if (!solid) return velocity - flow.undisturbed(mesh.points);
  std::vector<int> all(mesh.pointCount());
  std::iota(all.begin(), all.end(), 0);
  const RigidMotion rigid = fitRigidMotion(mesh.points, velocity, mesh.pointAreas(), all);
  for (const int i : all) velocity.col(i) -= rigid.at(mesh.points.col(i));
  return velocity;
}

// Whether the elements are curved and meet without kinks. Near a kink the flow's stress is
// singular, and its nodal values would not integrate to the correct work.
bool hasSmoothCells(const Solution& solution) {
  const std::shared_ptr<const CurvedOrigin>& origin = solution.origin->curved;
  for (int c = 0; origin && c < solution.flow.surface().cellCount(); ++c) {
    const Shape::Chart chart = origin->chartOf(c);
    if (chart.order == 1 || chart.order == 2 ||
        *std::max_element(chart.bends.begin(), chart.bends.end()) > 0)
      return false;
  }
  return origin != nullptr;
}

}  // namespace

TractionSolver::TractionSolver(std::shared_ptr<const Surface> surface, const SolveOptions& options,
                               std::shared_ptr<const LayerSolver> exactSolver)
    : surface_(std::move(surface)), options_(options), exactSolver_(std::move(exactSolver)) {
  const std::vector<Surface::Shell>& shells = surface_->shells();
  for (int outer = 0; outer < count(shells); ++outer) {
    if (shells[outer].fluidInside && !surface_->isContainer(outer)) continue;
    if (surface_->isChannel(outer)) continue;  // there is no flow outside a channel
    Region region;
    region.solid = !shells[outer].fluidInside;
    region.shells = {outer};
    for (int s = 0; region.solid && s < count(shells); ++s) {
      if (shells[s].enclosing == outer && shells[s].fluidInside) region.shells.push_back(s);
    }
    std::vector<int>& triangles = region.triangles;
    for (const int s : region.shells) {
      triangles.insert(triangles.end(), shells[s].triangles.begin(), shells[s].triangles.end());
      region.samples.emplace_back(*surface_, s);
    }
    if (region.shells.size() > 1) std::sort(triangles.begin(), triangles.end());
    for (const int t : triangles) {
      const auto found =
          std::find(region.shells.begin(), region.shells.end(), surface_->shellOfTriangle()[t]);
      region.shellOfTriangle.push_back(static_cast<int>(found - region.shells.begin()));
    }
    region.boundary = extract(surface_->mesh(), triangles);
    regions_.push_back(std::move(region));
  }
}

TractionSolver::~TractionSolver() = default;

const Element& TractionSolver::elementOf(Region& region) const {
  if (!region.discretization) {
    region.discretization = std::make_shared<Discretization>(
        std::make_shared<Surface>(surface_->partOf(region.triangles, region.shellOfTriangle)),
        traitsOf(options_.method).forComparison ? Method::Linear : options_.method);
  }
  return region.discretization->element();
}

void TractionSolver::prepareSolver(Region& region, const Progress& progress) const {
  if (region.solver) return;
  const TriangleMesh& mesh = region.boundary.mesh;
  if (exactSolver_ && mesh.triangleCount() == surface_->mesh().triangleCount()) {
    region.solver = exactSolver_;
  } else {
    region.solver =
        makeLayerSolver({region.discretization, 0, options_.usedTolerance(), {}, options_.ranks},
                        options_.usedTolerance(), SolverKind::Automatic, progress);
  }
}

// Returns σ·n at unit viscosity, up to a uniform pressure on each shell. Also sets `meanPressures`
// to the mean pressure of the single and double layers over each shell's samples.
Vectors TractionSolver::slipStress(Region& region, const Vectors& slip,
                                   std::vector<double>& meanPressures,
                                   const Progress& progress) const {
  const Element& element = elementOf(region);
  prepareSolver(region, progress.part(0, 0.3));
  const Vectors wanted = -doubleLayerVelocity(element, slip, options_.usedTolerance(),
                                              options_.ranks, progress.part(0.3, 0.7));
  const Constraints constraints(*region.discretization);
  const Vectors stress =
      region.solver
          ->solve(constraints, wanted.reshaped(), Eigen::VectorXd::Zero(constraints.size()),
                  progress.part(0.7, 1))
          .densities.reshaped(3, element.nodeCount());
  const KernelSettings settings(0, options_.usedTolerance(), Fields::Pressure);
  const LayerField layer(element.sources(element.onCells(stress), settings, {}), makeDomain(),
                         settings, {});
  for (int s = 0; s < count(region.shells); ++s) {
    const InteriorSamples& samples = region.samples[s];
    meanPressures[s] =
        meanPressure(samples, layer.atEach(samples.points, {}).data()) +
        samples.weights.dot(doubleLayerPressure(element, slip, samples, options_.usedTolerance()));
  }
  return element.atPoints(stress);
}

// Smooth curved elements need no extra solve: the flow's stress just behind their nodes is as
// accurate as its density.
Vectors TractionSolver::stressBehind(Region& region, const Flow& flow,
                                     const Progress& progress) const {
  const Element& element = elementOf(region);
  const Vectors normals = element.atNodes(element.surface().normals());
  const std::vector<FieldValue> flows =
      FlowField(flow, Fields::Gradient, options_.usedTolerance(), options_.ranks)
          .atEach(besideNodes(element, -1), progress);
  Vectors stress(3, element.nodeCount());
  for (int i = 0; i < stress.cols(); ++i)
    stress.col(i) = flow.fluid.stress(flows[i]) * normals.col(i);
  return element.atPoints(stress);
}

Vectors TractionSolver::farStress(Region& region, const Vectors& slip, Inside inside,
                                  const Vectors& unitPressure, const Flow& flow,
                                  const Progress& progress) const {
  const Fluid& fluid = flow.fluid;
  const bool strains = slip.size() > 0;
  if (strains && inside.isDirect && fluid.regularization == 0)
    return stressBehind(region, flow, progress);
  const TriangleMesh& mesh = region.boundary.mesh;
  std::vector<double> pressures(region.shells.size(), 0);
  Vectors stress = Vectors::Zero(3, mesh.pointCount());
  if (strains) stress = slipStress(region, fluid.viscosity * slip, pressures, progress);

  // The layers' pressure must be the true one in a solid, and zero wherever there is fluid.
  std::vector<int> shellOfPoint(mesh.pointCount());
  for (int t = 0; t < mesh.triangleCount(); ++t) {
    for (const int i : mesh.triangles.col(t)) shellOfPoint[i] = region.shellOfTriangle[t];
  }
  const double outerStress = region.solid ? pressures[0] - inside.pressure : -pressures[0];
  for (int i = 0; i < mesh.pointCount(); ++i) {
    const Vec3 normal = unitPressure.col(region.boundary.sourcePoint[i]);
    stress.col(i) +=
        (outerStress - (shellOfPoint[i] > 0 ? pressures[shellOfPoint[i]] : 0)) * normal;
    if (!region.solid)
      stress.col(i) += fluid.stress(fluid.backgroundAt(mesh.points.col(i))) * normal;
  }
  return stress;
}

void TractionSolver::correctRegion(Region& region, Inside inside, const Vectors& unitPressure,
                                   Solution& solution, const Progress& progress) const {
  const TriangleMesh& mesh = region.boundary.mesh;
  const std::vector<int>& points = region.boundary.sourcePoint;
  const Vectors velocity = solution.velocity(kAll, points);
  const Vectors slip = strainingVelocity(mesh, velocity, region.solid, solution.flow);
  const double variation = (velocity.colwise() - velocity.rowwise().mean()).norm();
  const bool strains = slip.norm() > std::max(0.1 * options_.usedTolerance(), 1e-9) * variation +
                                         1e-12 * velocity.norm();

  const Vectors stress =
      farStress(region, strains ? slip : Vectors(), inside, unitPressure, solution.flow, progress);
  solution.traction(kAll, points) += stress;
  const Vectors& working = region.solid ? slip : velocity;
  if ((!strains && region.solid) || working.isZero(0)) return;
  const Element& element = elementOf(region);
  const Eigen::VectorXd work = element.onCells(element.atNodes(stress))
                                   .cwiseProduct(element.weighOnCells(working))
                                   .colwise()
                                   .sum();
  for (int s = 0; s < count(region.shells); ++s) {
    const Surface& own = element.surface();
    solution.loads[surface_->shells()[region.shells[s]].body].power -=
        work(element.shapesOf(own.cellsOf(own.shells()[s].triangles))).sum();
  }
}

Vectors TractionSolver::interiorSamplePoints() const {
  std::vector<Vec3> places;
  for (const Region& region : regions_) {
    for (const auto& point : region.samples[0].points.colwise()) places.emplace_back(point);
  }
  return toVectors(places);
}

void TractionSolver::correct(const Eigen::VectorXd& pressures, bool isWholeFlow, Solution& solution,
                             const Progress& progress) {
  if (regions_.empty()) return;
  const Vectors unitPressure = solution.flow.discretization->element().unitPressure();
  const bool direct = isWholeFlow && hasSmoothCells(solution);
  const double share = 1.0 / count(regions_);
  Index next = 0;
  for (int r = 0; r < count(regions_); ++r) {
    const Eigen::VectorXd& weights = regions_[r].samples[0].weights;
    correctRegion(regions_[r], {weights.dot(pressures.segment(next, weights.size())), direct},
                  unitPressure, solution, progress.part(share * r, share * (r + 1)));
    next += weights.size();
  }
}

}  // namespace stokeslet
