#pragma once

#include <map>

#include "adapt/refinement.h"
#include "geometry/curved/hp_mesh.h"
#include "scene/suspension/suspension.h"

namespace stokeslet {

/// The hp refinement of a suspension. Each shape is first refined in isolation. Its copies then use
/// those elements at one of a few higher degrees, as their neighbours require, so that they still
/// share reference bodies.
class SuspensionRefiner : public Refiner {
 public:
  /// `solves` is about how many solves each discretization will be used for. With `mayYield`, a few
  /// bodies that miss the goal are left to a discretization of the whole surface, graded toward
  /// each gap.
  SuspensionRefiner(std::shared_ptr<const SuspensionInputs> inputs, const AccuracyGoal& goal,
                    Fluid fluid, Numerics numerics, int solves, bool mayYield,
                    const Progress& progress);

  /// Null if the curved bodies are not apart at the start, or if their gaps are too narrow and the
  /// refiner may yield.
  std::shared_ptr<const Scene> scene() override { return scene_; }
  bool refine(const ErrorEstimate& error) override;
  bool yields(const ErrorEstimate& /*error*/) const override;
  /// The largest triangle count of any one body.
  int triangleCount() const override;
  std::string remedy() const override;

 private:
  const HpMesh& hpMeshOf(int shape, int level);
  bool raise(int body, int level);
  bool raiseForGaps();
  bool makeScene();

  std::shared_ptr<const SuspensionInputs> inputs_;
  AccuracyGoal goal_;
  Fluid fluid_;
  Numerics numerics_;
  int solves_;
  bool mayYield_;
  std::vector<std::vector<HpMesh>> hpMeshes_;  // the hp mesh of each shape at each level
  std::map<std::pair<int, int>, std::shared_ptr<ReferenceBody>> references_;
  std::vector<int> levels_;
  std::vector<Gap> gaps_;
  bool lacksTriangles_ = false;  // whether the goal's triangle limit has held back any body
  std::shared_ptr<const Suspension> scene_;
};

/// One of the suspension's shapes as an isolated body. It is free unless it is a container.
Body bodyOfShape(const SuspensionInputs& inputs, int shape);

}  // namespace stokeslet
