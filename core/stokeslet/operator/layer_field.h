#pragma once

#include <vector>

#include "stokeslet/base/progress.h"
#include "stokeslet/kernel/field_kernel.h"
#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// The flow, at unit viscosity, of a known force density that is linear on each triangle.
class LayerField {
 public:
  /// `cornerDensities` is 3 × 3m, so the density may jump from one triangle to the next.
  LayerField(const TriangleMesh& mesh, const Vectors& cornerDensities, KernelSettings settings);

  /// May be called from several threads.
  FieldValue at(const Vec3& target) const;
  std::vector<FieldValue> at(const Vectors& targets, const Progress& progress) const;

 private:
  KernelSettings settings_;
  std::vector<TrianglePack> packs_;
};

}  // namespace stokeslet
