#pragma once

#include "stokeslet/crowd/crowd_inputs.h"
#include "stokeslet/crowd/interaction.h"
#include "stokeslet/crowd/mold.h"
#include "stokeslet/problem/boundary_conditions.h"

namespace stokeslet {

using Placements = std::vector<Placement>;

/// Rigid bodies, each of which is cast in one of a few molds. Every rank knows where all of them
/// are, and holds the unknowns of its share.
///
/// In a body's own frame speeds are as in the lab. So for a copy of scale s, the lab's densities
/// and pressures are over s, its forces and powers times s, and its torques times s².
class Crowd {
 public:
  struct Member {
    int mold;
    Vectors slip;       ///< in its own frame, on the mold's points; or empty
    RigidMotion drift;  ///< of a body that is From Array: the best fit, which the slip leaves out
  };

  /// Those of this rank's bodies that have one mold.
  struct Run {
    Mold* mold;
    int first;  ///< in `mine()`
    int size;
    Index firstUnknown;

    /// A column a body, of a vector with the unknowns of all this rank's.
    template <class Vector>
    auto columnsOf(Vector& all) const {
      using Matrix =
          std::conditional_t<std::is_const_v<Vector>, const Eigen::MatrixXd, Eigen::MatrixXd>;
      return Eigen::Map<Matrix>(all.data() + firstUnknown, mold->unknowns(), size);
    }
  };

  /// The molds are all flat or all curved, and each is of its bodies' shape.
  Crowd(std::shared_ptr<const CrowdInputs> inputs, std::vector<std::shared_ptr<Mold>> molds,
        const std::vector<int>& moldOfBody, Ranks ranks);

  const CrowdInputs& inputs() const { return *inputs_; }
  int size() const { return count(members_); }
  const Member& operator[](int body) const { return members_[body]; }
  Mold& moldOf(int body) const { return *molds_[members_[body].mold]; }
  const Placements& start() const { return start_; }
  /// The body that holds all the others, or −1.
  int container() const { return container_; }
  const Warnings& warnings() const { return warnings_; }

  std::vector<Bulk> bulksAt(const Placements& placements) const;
  std::vector<PlacedHull> hullsAt(const Placements& placements) const;
  /// Whether each body starts in the fluid, and clear of all the others.
  bool startsApart(const Fluid& fluid) const;

  const Ranks& ranks() const { return ranks_; }
  const std::vector<int>& mine() const { return bodiesOfRank_[ranks_.rank()]; }
  const std::vector<Run>& runs() const { return runs_; }
  /// Where the unknowns of each of this rank's bodies start, and then their number.
  const std::vector<Index>& firstUnknowns() const { return firstUnknowns_; }
  /// On all threads if there are many, and else in turn, each with all threads.
  void forEachRun(const std::function<void(const Run&)>& task) const;

  std::unique_ptr<Interaction> interactionAt(const Placements& placements, const Fluid& fluid,
                                             Mold::Places places, double tolerance,
                                             const Progress& progress = {}) const;
  /// Frees what only solves need.
  void forgetSolvers() const;

 private:
  void addMember(int mold);
  void divide();

  std::shared_ptr<const CrowdInputs> inputs_;
  std::vector<std::shared_ptr<Mold>> molds_;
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

/// The narrowest of each two bodies, or of a body and the fluid's wall or an image.
std::vector<Gap> gapsWithin(double reach, const std::vector<PlacedHull>& hulls, const Fluid& fluid,
                            const Ranks& ranks);

/// One of so many molds, for so many copies in about so many solves.
std::shared_ptr<Mold> makeMold(std::shared_ptr<const CombinedSurface> surface, const Fluid& fluid,
                               const SolveOptions& options, int molds, int copies, int solves);

/// With a mold for each shape, of the cells that the options choose. It is for about so many
/// solves. Null if the bodies do not start apart.
std::shared_ptr<const Crowd> makeCrowd(const std::shared_ptr<const CrowdInputs>& inputs,
                                       const Fluid& fluid, const SolveOptions& options,
                                       int solves = 1);

/// The whole surface at the start, for a rank that `holdsSurface`.
std::shared_ptr<const CombinedSurface> surfaceOf(const Crowd& crowd);

/// That of the molds on the whole surface, wherever it has gone.
std::shared_ptr<const Discretization> discretizationOf(const Crowd& crowd,
                                                       std::shared_ptr<const Surface> surface);

}  // namespace stokeslet
