#pragma once

#include "binding/data.h"
#include "stokeslet/transfer/inputs.h"

namespace stokeslet {

struct CutMesh final : Source {
  /// Throws an InputError unless its points, cells and arrays fit together.
  explicit CutMesh(Data given);

  DataArrays arrays() const override { return data.arrays(); }

  Data data;
};

struct CutInputs : Inputs {
  CutInputs(const std::vector<Data>& meshes, Job& job) {
    for (const Data& mesh : meshes) {
      const CutMesh& source = sources.emplace_back(mesh);
      if (source.mesh.triangleCount() == 0) {
        throw InputError(message(meshes.size() > 1 ? message("Input ", bodies.size()) : "The input",
                                 " has no triangles. Give a surface, or a volume mesh."));
      }
      add(source, loadSettings(source.arrays().fields, {}), job);
    }
  }

  void readSurfaceVelocities(Job& job) {
    for (int i = 0; i < count(sources); ++i) readSurfaceVelocity(i, sources[i], job);
  }

  std::vector<CutMesh> sources;
};

}  // namespace stokeslet
