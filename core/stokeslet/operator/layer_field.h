#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <vector>

#include "stokeslet/domain/domain.h"
#include "stokeslet/operator/far_field.h"

namespace stokeslet {

class ImageField;

/// How to sum over the cells. Both ways meet the tolerance.
enum class Summation {
  Automatic,  ///< whichever is quicker for so many targets
  Direct,
  Tree,  ///< far clusters act through their skeletons, which are built at the first use and kept
};

/// Replaces those fields of each value by their sums over the ranks.
void sumOver(const Ranks& ranks, Fields fields, std::vector<FieldValue>& values);

/// The flow, at unit viscosity, of a known force density. Outside the domain it is zero.
/// In a periodic cell it is always summed by a tree, and its pressure is the periodic part.
class LayerField {
 public:
  /// `cornerDensities` is 3 × 3m, so the density may jump from one triangle to the next. The ranks
  /// share the work of this, `prepare` and `atEach`, and all get the whole result.
  LayerField(TriangleMesh mesh, Vectors cornerDensities, const KernelSettings& settings,
             const Ranks& ranks = {})
      : LayerField(std::make_shared<FacetSources>(std::move(mesh), std::move(cornerDensities),
                                                  settings, ranks),
                   makeDomain(settings.wall), settings, ranks) {}
  /// The same for any element's sources, which were made with these settings.
  LayerField(std::shared_ptr<const Sources> sources, std::shared_ptr<const Domain> domain,
             KernelSettings settings, Ranks ranks);

  /// Chooses for about this many targets, and builds the tree if that is the choice.
  Summation prepare(double targets, const Progress& progress = {},
                    Summation wanted = Summation::Automatic) const;

  /// `summation` is Direct or what `prepare` returned. May be called from several threads.
  FieldValue at(const Vec3& target, Summation summation = Summation::Direct) const;
  std::vector<FieldValue> atEach(const Vectors& targets, const Progress& progress,
                                 Summation summation = Summation::Automatic) const;

  /// By more than a probe in single precision would be if it were meant to lie on the wall.
  bool isBehindWall(const Vec3& point) const { return domain_->clearance(point) < -wallSlack_; }

 private:
  const SourceRun& keptRun() const;
  int cellsWorth(int triangles) const;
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
  mutable std::unique_ptr<FarField> far_;
  std::shared_ptr<const ImageField> images_;  // in a periodic cell
};

}  // namespace stokeslet
