#pragma once

#include "adapt/refined_bodies.h"
#include "adapt/refinement.h"

namespace stokeslet {

/// Adaptive h refinement of flat triangles. It keeps a reference to the bodies, which must outlive
/// it.
class FlatRefiner : public Refiner {
 public:
  /// `start` holds the bodies' repaired meshes. It yields as soon as the rest of its work would
  /// cost more than one solve on `costLimit` triangles.
  FlatRefiner(const std::vector<Body>& bodies, const std::shared_ptr<const CombinedSurface>& start,
              const AccuracyGoal& goal, const SolveOptions& options, SceneMaker makeScene,
              double costLimit)
      : meshes_(bodies, start, start->surface->space(), options.ranks),
        goal_(goal),
        options_(options),
        makeScene_(std::move(makeScene)),
        costLimit_(costLimit) {}

  std::shared_ptr<const Scene> scene() override;
  bool refine(const ErrorEstimate& error) override;
  bool refineUniformly() override {
    return triangleCount() <= 5000 && refineBy(Eigen::VectorXd::Ones(triangleCount()));
  }
  bool yields(const ErrorEstimate& error) const override;
  int triangleCount() const override { return meshes_.triangleCount(); }
  std::string remedy() const override;
  bool convergesAlgebraically() const override { return true; }

 private:
  bool refineBy(const Eigen::VectorXd& shares);

  RefinedBodies meshes_;
  AccuracyGoal goal_;
  SolveOptions options_;
  SceneMaker makeScene_;
  double costLimit_;
  bool isCapped_ = false;
};

}  // namespace stokeslet
