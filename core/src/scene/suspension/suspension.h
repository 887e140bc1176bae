// A suspension of many rigid bodies that share a few reference bodies, and its construction.
#pragma once

#include "fmm/inter_body_fmm.h"
#include "linalg/predictor.h"
#include "scene/scene.h"
#include "scene/suspension/reference_body.h"
#include "scene/suspension/suspension_inputs.h"

namespace stokeslet {

/// The earlier solutions along a trajectory.
struct SolveHistory {
  Predictor predictor;
  /// Each body's displacement up to the last solve, unwrapped across periodic boundaries.
  Vectors travelled;
  int solves = 0;
};

/// A scene of rigid bodies, each an instance of one of a few reference bodies. `InterBodyFmm` sums
/// their interactions. Each MPI rank holds the unknowns of its own share of the bodies.
class Suspension : public Scene {
 public:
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

  /// `references` has one entry per body. They must be all flat or all curved.
  Suspension(std::shared_ptr<const SuspensionInputs> inputs,
             const std::vector<std::shared_ptr<ReferenceBody>>& references,
             const Numerics& numerics);

  const SuspensionInputs& inputs() const { return *inputs_; }
  ReferenceBody& referenceOf(int body) const {
    return static_cast<ReferenceBody&>(*(*this)[body].setUp);
  }
  /// Whether each body starts in the fluid, and clear of all the others.
  bool startsApart(const Fluid& fluid) const;

  /// The bodies of `mine()` are sorted by reference body, and these are their ranges.
  const std::vector<Run>& runs() const { return runs_; }
  /// Calls `task` for each `Run`, as `parallelIfMany` does.
  void forEachRun(const std::function<void(const Run&)>& task) const;
  std::unique_ptr<InterBodyFmm> fmmAt(const Problem& problem, ReferenceBody::Places places,
                                      double tolerance, const Progress& progress = {}) const;
  /// Earlier solutions on this scene, from which the next is predicted.
  SolveHistory& history() const { return history_; }
  /// Frees the history, and the memory that is kept from one solve for the next.
  void forgetHistory() const;

  bool sharesSetUps() const override { return true; }
  std::unique_ptr<System> systemOf(std::shared_ptr<const Problem> problem,
                                   const PhysicsList& physics) const override;
  void forEachResidual(const std::vector<const SceneFlow*>& flows, const ResidualVisit& visit,
                       const Progress& progress) const override;
  std::vector<Eigen::VectorXd> interiorPressures(const SceneFlow& flow,
                                                 const Progress& progress) const override;
  std::shared_ptr<const CombinedSurface> surface() const override;
  bool holdsSurface() const override { return !inputs_->points.empty(); }
  std::shared_ptr<const Discretization> discretizationOn(
      std::shared_ptr<const Surface> surface) const override;
  void forgetSolvers() const override;

 private:
  void divide(const std::vector<std::shared_ptr<ReferenceBody>>& references);

  std::shared_ptr<const SuspensionInputs> inputs_;
  std::vector<ReferenceBody*> references_;  // each of them once
  std::vector<std::vector<int>> bodiesOfRank_;
  std::vector<Run> runs_;
  mutable SolveHistory history_;
  mutable Buffer spare_;
};

/// Makes one of a suspension's `references` reference bodies, to serve `copies` bodies in about
/// `solves` solves.
std::shared_ptr<ReferenceBody> makeReferenceBody(std::shared_ptr<const CombinedSurface> surface,
                                                 const Fluid& fluid, const Numerics& numerics,
                                                 int references, int copies, int solves);

/// Makes a suspension for about `solves` solves, with one reference body for each shape: its own
/// triangles, or a curved element for each of its own elements.
std::shared_ptr<const Suspension> makeSuspension(
    const std::shared_ptr<const SuspensionInputs>& inputs, const Fluid& fluid,
    const Numerics& numerics, bool curved, int solves);

}  // namespace stokeslet
