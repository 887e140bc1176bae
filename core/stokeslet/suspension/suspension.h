// A suspension of many rigid bodies that share a few reference bodies, and its construction.
#pragma once

#include "stokeslet/physics/boundary_conditions.h"
#include "stokeslet/suspension/inter_body_fmm.h"
#include "stokeslet/suspension/reference_body.h"
#include "stokeslet/suspension/suspension_inputs.h"

namespace stokeslet {

using Placements = std::vector<Placement>;

/// A set of rigid bodies, each a placed copy of one of a few reference bodies. Every MPI rank knows
/// all the placements, and holds the unknowns of its own share of the bodies.
///
/// Speeds are the same in a body's own frame as in the lab frame. So to convert to the lab frame
/// for a copy of scale s, divide densities and pressures by s, multiply forces and powers by s, and
/// multiply torques by s².
class Suspension {
 public:
  struct Member {
    int reference;
    /// The slip velocity at the reference body's points, in the body frame; or empty.
    Vectors slip;
    /// For `Motion::FromArray`, the best-fit rigid motion, which `slip` excludes.
    RigidMotion drift;
  };

  /// The range of this MPI rank's bodies that share one reference body.
  struct Run {
    ReferenceBody* reference;
    int first;  ///< the index of the first body in `mine()`
    int size;
    Index firstUnknown;

    /// Views this range's part of `all` as a matrix with one column per body. `all` holds the
    /// unknowns of all this MPI rank's bodies.
    template <class Vector>
    auto columnsOf(Vector& all) const {
      using Matrix =
          std::conditional_t<std::is_const_v<Vector>, const Eigen::MatrixXd, Eigen::MatrixXd>;
      return Eigen::Map<Matrix>(all.data() + firstUnknown, reference->unknowns(), size);
    }
  };

  /// The reference bodies must be all flat or all curved, and each must have its copies' shape.
  Suspension(std::shared_ptr<const SuspensionInputs> inputs,
             std::vector<std::shared_ptr<ReferenceBody>> references,
             const std::vector<int>& referenceOfBody, Ranks ranks);

  const SuspensionInputs& inputs() const { return *inputs_; }
  int size() const { return count(members_); }
  const Member& operator[](int body) const { return members_[body]; }
  ReferenceBody& referenceOf(int body) const { return *references_[members_[body].reference]; }
  /// The initial placements.
  const Placements& start() const { return start_; }
  /// The body that encloses all the others, or −1.
  int container() const { return container_; }
  const Warnings& warnings() const { return warnings_; }

  std::vector<BodyGeometry> bodyGeometriesAt(const Placements& placements) const;
  std::vector<PlacedCollisionShape> hullsAt(const Placements& placements) const;
  /// Whether each body starts in the fluid, and clear of all the others.
  bool startsApart(const Fluid& fluid) const;

  const Ranks& ranks() const { return ranks_; }
  /// The bodies of this MPI rank, sorted by reference body.
  const std::vector<int>& mine() const { return bodiesOfRank_[ranks_.rank()]; }
  const std::vector<Run>& runs() const { return runs_; }
  /// The offset of the unknowns of each of this MPI rank's bodies, followed by their total number.
  const std::vector<Index>& firstUnknowns() const { return firstUnknowns_; }
  /// Calls `task` for each `Run`: in parallel if there are many, and otherwise one after another,
  /// so that each call can use all threads.
  void forEachRun(const std::function<void(const Run&)>& task) const;

  std::unique_ptr<InterBodyFmm> fmmAt(const Placements& placements, const Fluid& fluid,
                                      ReferenceBody::Places places, double tolerance,
                                      const Progress& progress = {}) const;
  /// Frees the data that only solves need.
  void forgetSolvers() const;

 private:
  void addMember(int reference);
  void divide();

  std::shared_ptr<const SuspensionInputs> inputs_;
  std::vector<std::shared_ptr<ReferenceBody>> references_;
  Ranks ranks_;
  std::vector<Member> members_;
  Placements start_;
  int container_ = -1;
  Warnings warnings_;
  std::vector<std::vector<int>> bodiesOfRank_;
  std::vector<Run> runs_;
  std::vector<Index> firstUnknowns_{0};
  mutable Buffer spare_;
};

/// The narrowest gap, if within `reach`, between each pair of bodies, and between a body and the
/// plane wall or a periodic image.
std::vector<Gap> gapsWithin(double reach, const std::vector<PlacedCollisionShape>& hulls,
                            const Fluid& fluid, const Ranks& ranks);

/// Makes one of a suspension's `references` reference bodies, to serve `copies` bodies in about
/// `solves` solves.
std::shared_ptr<ReferenceBody> makeReferenceBody(std::shared_ptr<const CombinedSurface> surface,
                                                 const Fluid& fluid, const SolveOptions& options,
                                                 int references, int copies, int solves);

/// Makes a suspension for about `solves` solves. It has one reference body per shape, with the
/// element type that the options select. Null if `inputs` is null, if a reference body cannot be
/// made, or if the bodies do not start apart.
std::shared_ptr<const Suspension> makeSuspension(
    const std::shared_ptr<const SuspensionInputs>& inputs, const Fluid& fluid,
    const SolveOptions& options, int solves = 1);

/// The surface of all bodies at their initial placements. Only for an MPI rank that `holdsSurface`.
std::shared_ptr<const CombinedSurface> surfaceOf(const Suspension& suspension);

/// The reference bodies' discretization applied to the whole surface, in any configuration.
std::shared_ptr<const Discretization> discretizationOf(const Suspension& suspension,
                                                       std::shared_ptr<const Surface> surface);

}  // namespace stokeslet
