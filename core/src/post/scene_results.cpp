#include "post/scene_results.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "post/loads.h"
#include "post/smooth_traction.h"

namespace stokeslet {
namespace {

// Computes the fields on each instance, and copies them into those of the whole surface.
class FieldAssembler {
 public:
  FieldAssembler(const SceneFlow& flow, bool withFields, bool withTraction, Solution& whole)
      : flow_(flow),
        scene_(flow.scene()),
        withFields_(withFields),
        withTraction_(withTraction),
        whole_(whole),
        firstPoint_(scene_.offsets(
            [](SetUp& setUp) -> Index { return setUp.surface().mesh().pointCount(); })),
        firstNode_(scene_.offsets(
            [](SetUp& setUp) -> Index { return setUp.discretization()->nodeCount(); })) {}

  void run(const Progress& progress) {
    if (withFields_ && withTraction_)
      pressures_ = scene_.interiorPressures(flow_, progress.part(0, 0.1));
    if (withFields_) allocate();
    // An instance with an interior flow solves for it, on a set-up that others may share.
    std::vector<int> rigid;
    for (int position = 0; position < count(scene_.mine()); ++position) {
      SetUp& setUp = *scene_[scene_.mine()[position]].setUp;
      if (hasInteriorFlow(position)) {
        add(position, scene_.size() == 1 ? progress.part(0.1, 1) : Progress());
        continue;
      }
      rigid.push_back(position);
      if (whole_.normals.size() > 0) setUp.smoothSurface();
    }
    parallelIfMany(count(rigid), [&](Index i) { add(rigid[i], {}); });
    scene_.share(whole_.loads);
    for (Vectors* field : {&whole_.flow.density, &whole_.forceDensity, &whole_.velocity,
                           &whole_.traction, &whole_.normals}) {
      scene_.ranks().sum(field->data(), field->size());
      if (!scene_.holdsSurface()) field->resize(3, 0);
    }
  }

 private:
  void allocate() {
    whole_.flow.density.setZero(3, firstNode_.back());
    whole_.forceDensity = whole_.velocity = Vectors::Zero(3, firstPoint_.back());
    if (withTraction_) whole_.traction = whole_.velocity;
    if (withTraction_ && scene_[0].setUp->discretization()->method() == Method::Flat)
      whole_.normals = whole_.velocity;
  }

  bool hasInteriorFlow(int position) const {
    const int instance = scene_.mine()[position];
    return scene_[instance].slip.size() > 0 || instance == scene_.container();
  }

  void add(int position, const Progress& progress) {
    const int instance = scene_.mine()[position];
    if (!withFields_ && !hasInteriorFlow(position) && scene_.sharesSetUps()) return;
    SetUp& setUp = *scene_[instance].setUp;
    const Placement& at = flow_.problem->placements[instance];
    Solution own = flow_.own(position);
    own.loads.resize(own.flow.motions.size());  // these collect only the corrections
    own.forceDensity = own.flow.discretization->atPoints(own.flow.density);
    if (withTraction_ && (withFields_ || hasInteriorFlow(position))) {
      own.traction = -own.forceDensity;
      // A uniform pressure does no work, so the power alone needs none.
      const Eigen::VectorXd pressures =
          withFields_ ? pressures_[position]
                      : Eigen::VectorXd::Zero(setUp.tractionSolver().interiorSamplePoints().cols());
      recoverTraction(
          setUp, pressures, !scene_.sharesSetUps(),
          [&](const Vec3& point) { return at.scale * flow_.ambientPressureAt(at(point)); }, own,
          progress);
    }
    for (const auto& physics : flow_.physics) physics->finish(own);
    for (int b = 0; b < count(own.loads); ++b) {
      BodyLoads& loads = whole_.loads[scene_[instance].firstBody + b];
      const BodyLoads more = placedLoads(own.loads[b], at);
      loads = {loads.force + more.force, loads.torque + more.torque, loads.stresslet,
               loads.power + more.power};
    }
    const auto copy = [&](Vectors& into, Index first, const Vectors& field, double factor) {
      if (into.size() > 0)
        into.middleCols(first, field.cols()) = Mat3(factor * at.rotation).lazyProduct(field);
    };
    copy(whole_.flow.density, firstNode_[instance], own.flow.density, 1 / at.scale);
    copy(whole_.forceDensity, firstPoint_[instance], own.forceDensity, 1 / at.scale);
    copy(whole_.velocity, firstPoint_[instance], own.velocity, 1);
    copy(whole_.traction, firstPoint_[instance], own.traction, 1 / at.scale);
    copy(whole_.normals, firstPoint_[instance], own.normals, 1);
  }

  const SceneFlow& flow_;
  const Scene& scene_;
  bool withFields_;
  bool withTraction_;
  Solution& whole_;
  std::vector<Index> firstPoint_;
  std::vector<Index> firstNode_;
  std::vector<Eigen::VectorXd> pressures_;
};

}  // namespace

void deriveLoads(Solution& own) {
  own.loads = netLoads(own.flow);
  const Eigen::VectorXd power =
      integrateProduct(*own.flow.discretization, own.flow.density, own.velocity);
  for (int body = 0; body < power.size(); ++body) own.loads[body].power += power[body];
}

void recoverTraction(SetUp& setUp, const Eigen::VectorXd& pressures, bool isWholeFlow,
                     const std::function<double(const Vec3&)>& ambientPressure, Solution& own,
                     const Progress& progress) {
  setUp.tractionSolver().correct(pressures, isWholeFlow, own, progress);
  if (setUp.discretization()->method() == Method::Flat)
    smoothTraction(setUp.smoothSurface(), own, ambientPressure);
}

BodyLoads placedLoads(const BodyLoads& own, const Placement& at) {
  const Mat3 forces = at.scale * at.rotation;
  return {forces * own.force, at.scale * (forces * own.torque),
          forces * own.stresslet * forces.transpose(), at.scale * own.power};
}

void balanceContainerOf(const Scene& scene, const std::vector<RigidMotion>& motions,
                        std::vector<BodyLoads>& loads) {
  if (!scene.sharesSetUps() || scene.container() < 0) return;
  for (int b = 0; b < scene.bodyCount(); ++b) {
    if (b != scene.container()) transmitLoads(motions, b, scene.container(), loads);
  }
}

Solution netResultsOf(const SceneFlow& flow) {
  const Scene& scene = flow.scene();
  Solution whole = flow.common;
  whole.motions = whole.flow.motions = flow.motions;
  whole.loads.resize(scene.bodyCount());
  parallelIfMany(count(scene.mine()), [&](Index position) {
    const int instance = scene.mine()[position];
    Solution own = flow.own(static_cast<int>(position));
    deriveLoads(own);
    for (int b = 0; b < count(own.loads); ++b)
      whole.loads[scene[instance].firstBody + b] =
          placedLoads(own.loads[b], flow.problem->placements[instance]);
  });
  scene.share(whole.loads);
  balanceContainerOf(scene, flow.motions, whole.loads);
  for (int i = 0; i < scene.size(); ++i) {
    const std::vector<double>& angles = scene[i].setUp->combined()->creaseAngles;
    whole.flow.creaseAngles.insert(whole.flow.creaseAngles.end(), angles.begin(), angles.end());
  }
  // The large pressure in a long channel raises the condition number, but is harmless.
  whole.warnings.add(conditionWarning(whole.report.conditionNumber /
                                      std::pow(pressureRatio(scene.surfaceOf(0)), 2)));
  return whole;
}

void addFields(const SceneFlow& flow, bool withFields, bool withTraction, Solution& solution,
               const Progress& progress) {
  FieldAssembler(flow, withFields, withTraction, solution).run(progress);
}

void addSurface(const Scene& scene, Solution& solution) {
  if (!scene.holdsSurface()) return;
  // The whole surface of many instances is large, so their solvers make room for it.
  if (scene.sharesSetUps()) {
    scene.forgetSolvers();
    releaseFreedMemory();
  }
  solution.origin = scene.surface();
  solution.flow.discretization = scene.discretizationOn(solution.origin->surface);
}

}  // namespace stokeslet
