#pragma once

#include <atomic>
#include <mutex>
#include <vector>

#include "stokeslet/base/memory.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/kernel/field_kernel.h"
#include "stokeslet/mesh/bisection.h"
#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// A mesh and its force density as TrianglePacks, in the order of a tree whose leaves are whole
/// packs. They take ten times the mesh's memory, so they are made only when asked for.
class PackedTriangles {
 public:
  PackedTriangles(TriangleMesh mesh, Vectors cornerDensities, double accuracy, const Ranks& ranks);

  const TriangleMesh& mesh() const { return mesh_; }
  const Vectors& densities() const { return densities_; }
  const Bisection& tree() const { return tree_; }
  int packCount() const { return (mesh_.triangleCount() + kLanes - 1) / kLanes; }

  /// Makes some of the packs in the caller's memory.
  void write(int firstPack, int packs, TrianglePack* into) const;
  /// Makes all of them at the first call, and keeps them. May be called from several threads.
  const TrianglePack* all() const;

 private:
  TriangleMesh mesh_;
  Vectors densities_;
  double accuracy_;
  Bisection tree_;
  mutable std::mutex keeping_;
  mutable std::atomic<bool> kept_{false};
  mutable Buffer packs_;
};

}  // namespace stokeslet
