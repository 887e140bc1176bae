#include <algorithm>

#include "stokeslet/base/error.h"
#include "stokeslet/dynamics/dynamics.h"
#include "stokeslet/dynamics/mobility_solver.h"
#include "stokeslet/estimate/thin_gaps.h"
#include "stokeslet/linalg/decompositions.h"

namespace stokeslet {
namespace {

Eigen::VectorXd motionsOfGroups(const BodyConditions& conditions,
                                const std::vector<RigidMotion>& motions) {
  Eigen::VectorXd numbers(6 * count(conditions.freeBodies));
  for (int g = 0; g < count(conditions.freeBodies); ++g) {
    const RigidMotion& lead = motions[conditions.freeBodies[g][0]];
    numbers.segment<6>(Index{6} * g) << lead.at(conditions.leadOf(g)), lead.angularVelocity;
  }
  return numbers;
}

// Solves for the contact forces from columns of the mobility matrix. Each column costs a solve, so
// only the columns of the groups with violated constraints are computed.
class MobilityBalance {
 public:
  MobilityBalance(const MotionBounds& limits, const Eigen::VectorXd& unhindered,
                  std::function<Eigen::VectorXd(Index)> column)
      : motions(unhindered),
        forces(Eigen::VectorXd::Zero(limits.size())),
        limits_(limits),
        mobility_(unhindered.size(), 0),
        column_(std::move(column)) {
    while (takeBrokenLimits()) balance(unhindered);
  }

  Eigen::VectorXd motions;
  Eigen::VectorXd forces;

 private:
  bool takeBrokenLimits() {
    const std::size_t before = taken_.size();
    const Eigen::VectorXd room = limits_.rows * motions - limits_.least;
    for (Index k = 0; k < room.size(); ++k) {
      if (room[k] >= 0 || std::count(taken_.begin(), taken_.end(), k) > 0) continue;
      taken_.push_back(k);
      for (decltype(limits_.rows)::InnerIterator entry(limits_.rows, k); entry; ++entry) {
        if (std::count(known_.begin(), known_.end(), entry.col()) > 0) continue;
        known_.push_back(entry.col());
        mobility_.conservativeResize(Eigen::NoChange, count(known_));
        mobility_.rightCols<1>() = column_(entry.col());
      }
    }
    return taken_.size() > before;
  }

  void balance(const Eigen::VectorXd& unhindered) {
    Eigen::MatrixXd rows(count(taken_), count(known_));
    for (int k = 0; k < count(taken_); ++k) {
      for (int j = 0; j < count(known_); ++j) rows(k, j) = limits_.rows.coeff(taken_[k], known_[j]);
    }
    const Eigen::MatrixXd resistance = inverseOf(mobility_(known_, kAll));
    ComplementaritySolver contacts(resistance.sparseView(),
                                   {rows.sparseView(), limits_.least(taken_)});
    contacts.settle(resistance * unhindered(known_));
    forces(taken_) = contacts.forces();
    motions = unhindered + mobility_ * (rows.transpose() * contacts.forces());
  }

  const MotionBounds& limits_;
  std::vector<Index> taken_;
  std::vector<Index> known_;
  Eigen::MatrixXd mobility_;
  std::function<Eigen::VectorXd(Index)> column_;
};

class SurfaceMobility : public MobilitySolver {
 public:
  SurfaceMobility(std::shared_ptr<const Kinematics> given, const Fluid& fluid,
                  const SolveOptions& options)
      : MobilitySolver(std::move(given)),
        ranks_(options.ranks),
        domain_(fluid.domain()),
        dynamics_(kinematics(), fluid, options),
        hulls_(hullsOf(*kinematics()->start()->surface)) {
    if (const double gap = approachToPorts(*kinematics()->start()->surface).gap; gap < 1)
      portGap_ = gap / 2;
  }

  std::vector<PlacedCollisionShape> hullsAt(const Instant& at) override {
    if (at.time != shapeTime_ && kinematics()->anyChangesShape()) {
      hulls_ =
          hullsOf(*kinematics()->surfaceAt(at.time, std::vector<Pose>(at.poses.size()))->surface);
      shapeTime_ = at.time;
    }
    std::vector<PlacedCollisionShape> placed = hulls_;
    for (int b = 0; b < count(placed); ++b)
      placed[b].placement = {at.poses[b](Vec3::Zero()), at.poses[b].rotation.toRotationMatrix()};
    return placed;
  }

  BodyConditions conditionsAt(const Instant& at) override {
    std::vector<BodyGeometry> geometries;
    for (const auto& [hull, placement, percolating] : hullsAt(at)) {
      const Surface::BodyShape& own = hull->surface->bodies()[0];
      geometries.push_back({placement(own.centroid), placement(own.centerOfVolume), own.volume});
    }
    return {geometries, kinematics()->bodiesAt(at.poses)};
  }

  std::vector<BodyTouch> touchesAtStart() const override {
    return touchingBodies(*kinematics()->start()->surface, ranks_);
  }

  std::string exitAt(const Instant& at) override {
    if (kinematics()->start()->surface->ports().empty()) return {};
    const PortApproach near = approachToPorts(*dynamics_.surfaceAt(at.time, at.poses)->surface);
    return near.gap < portGap_ ? message("body ", near.body, " leaves by port ", near.port) : "";
  }

  Warnings thinGapsAt(const Instant& at) override {
    Warnings warnings;
    if (const auto text =
            thinGapWarning(*dynamics_.surfaceAt(at.time, at.poses)->surface, *domain_))
      warnings.add(WarningKind::ThinGap, *text);
    return warnings;
  }

  Answer solve(const Question& question, const Progress& progress) override {
    const Instant& at = question.at;
    const Detail detail = question.detail;
    if (question.limits.size() == 0 && question.pushes.empty())
      return {dynamics_.solveAt(at.time, at.poses, detail, progress)};
    BodyConditions conditions = conditionsAt(at);
    addLoadsOf(question.pushes, conditions);
    const auto solveLoaded = [&](Detail wanted) {
      return dynamics_.solveUnder(conditions.appliedLoads, at.time, at.poses, wanted, progress);
    };
    if (question.limits.size() == 0) return {solveLoaded(detail)};
    Solution solution = solveLoaded(Detail::Motions);
    const MobilityBalance balance(
        question.limits, motionsOfGroups(conditions, solution.motions), [&](Index load) {
          return motionsOfGroups(conditions,
                                 dynamics_.motionsOfUnitLoad(load, at.time, at.poses, progress));
        });
    solution.motions = conditions.motionsWith(balance.motions);
    if (detail == Detail::Motions) return {std::move(solution), balance.forces};
    const Eigen::VectorXd loads = question.limits.rows.transpose() * balance.forces;
    for (Index g = 0; g < count(conditions.appliedLoads); ++g)
      conditions.appliedLoads[g] += loads.segment<6>(6 * g);
    return {solveLoaded(detail), balance.forces};
  }

  int solves() const override { return dynamics_.solves(); }
  int assemblies() override { return dynamics_.assemblies(); }

 private:
  Ranks ranks_;
  std::shared_ptr<const Domain> domain_;
  Dynamics dynamics_;
  std::vector<PlacedCollisionShape> hulls_;  // in the bodies' own frames
  double shapeTime_ = 0;
  double portGap_ = 1;
};

}  // namespace

std::shared_ptr<MobilitySolver> makeSurfaceMobility(std::shared_ptr<const Kinematics> kinematics,
                                                    const Fluid& fluid,
                                                    const SolveOptions& options) {
  return std::make_shared<SurfaceMobility>(std::move(kinematics), fluid, options);
}

}  // namespace stokeslet
