#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "stokeslet/operator/cluster_tree.h"

namespace stokeslet {

/// How to sum over the triangles. Both ways meet the tolerance.
enum class Summation {
  Automatic,  ///< whichever is quicker for so many targets
  Direct,
  Tree,  ///< far clusters act through their skeletons, which are built at the first use and kept
};

/// The flow, at unit viscosity, of a known force density that is linear on each triangle.
class LayerField {
 public:
  /// `cornerDensities` is 3 × 3m, so the density may jump from one triangle to the next.
  LayerField(TriangleMesh mesh, Vectors cornerDensities, KernelSettings settings);

  /// Chooses for about this many targets, and builds the tree if that is the choice.
  Summation prepare(double targets, const Progress& progress = {},
                    Summation wanted = Summation::Automatic) const;

  /// `summation` is Direct or what `prepare` returned. May be called from several threads.
  FieldValue at(const Vec3& target, Summation summation = Summation::Direct) const;
  std::vector<FieldValue> atEach(const Vectors& targets, const Progress& progress,
                                 Summation summation = Summation::Automatic) const;

 private:
  struct FarField {
    ClusterTree tree;
    Eigen::MatrixXd forces;
  };

  std::unique_ptr<FarField> buildFarField(const Progress& progress) const;
  void addByTree(const Vec3& target, FieldValue& sum) const;

  TriangleMesh mesh_;
  Vectors densities_;
  KernelSettings settings_;
  int leafSize_;
  std::vector<int> order_;
  std::vector<TrianglePack> packs_;  // in the order of the tree
  mutable std::mutex building_;
  mutable std::unique_ptr<FarField> far_;
};

}  // namespace stokeslet
