// The `Cells` and `Sources` interfaces for flat triangles.
#pragma once

#include "element/cells.h"

namespace stokeslet {

/// Flat triangles with their hat functions. It keeps a reference to the mesh, which must outlive
/// it.
class FacetCells : public Cells {
 public:
  explicit FacetCells(const TriangleMesh& mesh) : mesh_(mesh) {}

  int size() const override { return mesh_.triangleCount(); }
  int firstShape(int cell) const override { return 3 * cell; }
  double worth() const override { return 1; }
  Vectors centers() const override { return mesh_.centroids(); }
  Vectors outlineOf(const std::vector<int>& cells) const override;
  FarRule farRule(const std::vector<int>& cells, double reach, double accuracy) const override;

 private:
  const TriangleMesh& mesh_;
};

/// A known density that is linear on each flat triangle. Each leaf of its tree consists of whole
/// `TrianglePack`s.
class FacetSources : public Sources {
 public:
  FacetSources(TriangleMesh mesh, Vectors cornerDensities, const KernelSettings& settings,
               const Ranks& ranks);
  FacetSources(const FacetSources&) = delete;
  FacetSources& operator=(const FacetSources&) = delete;

  const TriangleMesh& mesh() const { return mesh_; }
  const Cells& cells() const override { return cells_; }
  const Bisection& tree() const override { return tree_; }
  const Vectors& densities() const override { return densities_; }
  const Vectors& points() const override { return mesh_.points; }
  std::unique_ptr<SourceRun> prepare(int begin, int end) const override;
  std::vector<Bundle> bundles(Arena& room) const override;

  int packCount() const { return (mesh_.triangleCount() + kLanes - 1) / kLanes; }
  /// Writes `packs` triangle packs, starting at `firstPack`, to the caller's memory.
  void write(int firstPack, int packs, TrianglePack* into) const;

 private:
  TriangleMesh mesh_;
  FacetCells cells_{mesh_};
  Vectors densities_;
  double accuracy_;
  Bisection tree_;
};

}  // namespace stokeslet
