// Evaluation of the single-layer potential of a known force density at arbitrary points.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "domain/domain.h"
#include "fmm/treecode.h"
#include "stokeslet/flow_field.h"

namespace stokeslet {

class ImageField;

/// Sums the given `fields` of each value over the MPI ranks, in place.
void sumOver(const Ranks& ranks, Fields fields, std::vector<FieldValue>& values);

/// The flow of a known force density, at unit viscosity. It is zero outside the domain. In a
/// periodic cell it is always summed by the treecode, and the pressure is only the periodic part.
class LayerField {
 public:
  /// `cornerDensities` is 3 × 3m, so the density may jump from one triangle to the next. The MPI
  /// ranks share the work of the constructor, `prepare` and `atEach`, and all get the full result.
  LayerField(TriangleMesh mesh, Vectors cornerDensities, const KernelSettings& settings,
             const Ranks& ranks = {})
      : LayerField(std::make_shared<FacetSources>(std::move(mesh), std::move(cornerDensities),
                                                  settings, ranks),
                   makeDomain(settings.wall), settings, ranks) {}
  /// For the sources of any element type. They must have been built with the same `settings`.
  LayerField(std::shared_ptr<const Sources> sources, std::shared_ptr<const Domain> domain,
             KernelSettings settings, Ranks ranks);

  /// Chooses the summation method for about this many targets, and builds the tree if it is needed.
  Summation prepare(double targets, const Progress& progress = {},
                    Summation wanted = Summation::Automatic) const;

  /// The flow at one point. `summation` is `Direct` or the value that `prepare` returned. May be
  /// called from several threads.
  FieldValue at(const Vec3& target, Summation summation = Summation::Direct) const;
  std::vector<FieldValue> atEach(const Vectors& targets, const Progress& progress,
                                 Summation summation = Summation::Automatic) const;

  /// Whether a point is behind the wall by more than the rounding error of a single-precision probe
  /// that was meant to lie on the wall.
  bool isBehindWall(const Vec3& point) const { return domain_->clearance(point) < -wallSlack_; }

 private:
  const SourceRun& keptRun() const;
  int cellsCostingAsMuchAs(int triangles) const;
  void addRun(const SourceRun& run, int begin, int end, const Vec3& target, FieldValue& sum) const;
  void addDirectly(const SourceRun& run, int first, int last, const Vectors& targets,
                   const Ranks& dealtAmong, std::vector<FieldValue>& sums,
                   const Progress& progress) const;
  void addWithoutKeeping(const Vectors& targets, std::vector<FieldValue>& sums,
                         const Progress& progress) const;
  void addByTree(const Eigen::Ref<const Vectors>& targets, FieldValue* sums) const;
  void addEachByTree(const Vectors& targets, std::vector<FieldValue>& sums,
                     const Progress& progress) const;

  std::shared_ptr<const Domain> domain_;
  KernelSettings settings_;
  Ranks ranks_;
  double wallSlack_ = 0;
  std::shared_ptr<const Sources> sources_;
  mutable std::once_flag keeping_;
  mutable std::unique_ptr<SourceRun> kept_;
  mutable std::atomic<bool> used_{false};
  mutable std::mutex building_;
  mutable std::unique_ptr<Treecode> far_;
  std::shared_ptr<const ImageField> images_;  // null unless the domain is periodic
};

}  // namespace stokeslet
