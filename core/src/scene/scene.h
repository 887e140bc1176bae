#pragma once

#include "physics/boundary_conditions.h"
#include "physics/physics.h"
#include "scene/set_up.h"

namespace stokeslet {

class System;
using Placements = std::vector<Placement>;

/// The discretized bodies of a problem, as a list of instances. An instance is a `SetUp`, which
/// other instances may share, and a placement. All bodies together may be one instance
/// (`SurfaceScene`), or each may be a copy of a reference body (`Suspension`). Loads, tractions,
/// error estimates, refinement and time stepping are written once, against this class.
///
/// Speeds are the same in an instance's own frame as in the lab frame. So to convert to the lab
/// frame for an instance of scale s, divide densities and pressures by s, multiply forces and
/// powers by s, and multiply torques by s².
class Scene {
 public:
  struct Instance {
    std::shared_ptr<SetUp> setUp;
    int firstBody;
    /// The velocity at its points besides the bodies' rigid motions, in its own frame; or empty.
    Vectors slip;
  };
  /// Receives the residuals of the flow with index `flow` on one of this MPI rank's instances, by
  /// its index in `mine()`. `own` is the solution in the instance's own frame.
  using ResidualVisit =
      std::function<void(int flow, int position, const Solution& own, Residuals residuals)>;

  virtual ~Scene() = default;

  int size() const { return count(instances_); }
  const Instance& operator[](int instance) const { return instances_[instance]; }
  const Surface& surfaceOf(int instance) const { return instances_[instance].setUp->surface(); }
  const Numerics& numerics() const { return numerics_; }
  /// The initial placements of the instances.
  const Placements& start() const { return start_; }
  /// The instance that has containers, or −1.
  int container() const { return container_; }
  const Warnings& warnings() const { return warnings_; }

  int bodyCount() const { return count(bodies_); }
  const std::vector<BodyMotion>& bodies() const { return bodies_; }
  /// The motions and loads of bodies with the given settings, at some placements of the instances.
  BodyConditions conditionsAt(const Placements& placements,
                              const std::vector<BodyMotion>& bodies) const;
  /// The collision shape of each body.
  std::vector<PlacedCollisionShape> collidersAt(const Placements& placements) const;

  /// The offset of each instance's part in a field on the whole surface, followed by the field's
  /// size.
  std::vector<Index> offsets(Index (*sizeOf)(SetUp&)) const;
  int triangleCount() const;

  /// The MPI ranks over which the instances are distributed. Every rank knows all the placements.
  /// Ranks that share a single instance are those of its set-up, and are not listed here.
  const Ranks& ranks() const { return ranks_; }
  /// The instances of this MPI rank.
  const std::vector<int>& mine() const { return mine_; }
  /// The offset of the unknowns of each of this MPI rank's instances, followed by their total
  /// number.
  const std::vector<Index>& firstUnknowns() const { return firstUnknowns_; }
  /// All-gathers one entry per body. On entry, each MPI rank has set the entries of its own
  /// instances' bodies, and the others are not read. They are copied as bytes, so `Entry` must be
  /// plain data.
  template <class Entry>
  void share(std::vector<Entry>& ofBodies) const {
    shareBytes(reinterpret_cast<char*>(ofBodies.data()), sizeof(Entry));
  }

  /// Whether the set-ups are those of isolated shapes, so that each sees only part of the flow.
  virtual bool sharesSetUps() const = 0;
  /// The linear system of a problem on this scene.
  virtual std::unique_ptr<System> systemOf(std::shared_ptr<const Problem> problem,
                                           const PhysicsList& physics) const = 0;
  /// Computes the residuals of flows in one configuration. It may call `visit` from several
  /// threads, for different instances.
  virtual void forEachResidual(const std::vector<const SceneFlow*>& flows,
                               const ResidualVisit& visit, const Progress& progress) const = 0;
  /// The flow's pressure at the `TractionSolver::interiorSamplePoints` of each of this MPI rank's
  /// instances, in the instance's own units.
  virtual std::vector<Eigen::VectorXd> interiorPressures(const SceneFlow& flow,
                                                         const Progress& progress) const = 0;
  /// The surface of all bodies at their initial placements. It is null on an MPI rank that does not
  /// hold it: see `SolveOptions::surfaceOnAllRanks`.
  virtual std::shared_ptr<const CombinedSurface> surface() const = 0;
  virtual bool holdsSurface() const { return true; }
  /// The instances' discretization, applied to the whole surface in any configuration.
  virtual std::shared_ptr<const Discretization> discretizationOn(
      std::shared_ptr<const Surface> surface) const = 0;
  /// Frees the data that only solves need.
  virtual void forgetSolvers() const;

 protected:
  Scene(std::vector<BodyMotion> bodies, Numerics numerics)
      : bodies_(std::move(bodies)), numerics_(std::move(numerics)) {}
  /// Adds the instance of the next bodies. `velocity` is their surface velocity in its own frame,
  /// or is empty.
  void add(std::shared_ptr<SetUp> setUp, const Placement& start, Vectors velocity);
  void warn(const Warnings& warnings) { warnings_.add(warnings); }
  /// Completes the scene, with this MPI rank's share of the instances.
  void distribute(Ranks ranks, std::vector<int> mine);

 private:
  void shareBytes(char* ofBodies, std::size_t size) const;

  std::vector<BodyMotion> bodies_;
  Numerics numerics_;
  std::vector<Instance> instances_;
  Placements start_;
  // For a body that is `Motion::FromArray`, the best-fit rigid motion, which the slip excludes.
  std::vector<RigidMotion> drifts_;
  int container_ = -1;
  Warnings warnings_;
  Ranks ranks_;
  std::vector<int> mine_;
  std::vector<Index> firstUnknowns_{0};
};

}  // namespace stokeslet
