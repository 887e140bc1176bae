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

/// Python gives the settings of a body, or of a solve's bodies, as arrays whose names start so.
constexpr const char* kGivenPrefix = "StokesGiven";

/// Those that a mesh brings from ParaView, under those that Python gives it.
inline BodySettings ownSettings(const Arrays& fields) {
  BodySettings stored = loadSettings(fields);
  const BodySettings given = readSettings(fields, kGivenPrefix);
  if (fields->has(std::string(kGivenPrefix) + "Motion")) {
    stored.numbers["Motion"] = readStored(fields, std::string(kGivenPrefix) + "Motion", 1);
    dropUnused(stored);
  }
  for (const auto& [name, value] : given.numbers) stored.numbers[name] = value;
  if (given.has("SurfaceVelocity")) stored.surfaceVelocity = given.surfaceVelocity;
  stored.name = given.name;
  return stored;
}

struct CellInputs : Inputs {
  std::vector<std::vector<int>> cellsOfTriangles;  ///< for each input
};

struct CutInputs : CellInputs {
  CutInputs(const std::vector<Data>& meshes, const BodySettings& ofSolve, Job& job) {
    for (const Data& mesh : meshes) {
      const CutMesh& source = sources.emplace_back(mesh);
      if (source.mesh.triangleCount() == 0) {
        throw InputError(message(meshes.size() > 1 ? message("Input ", bodies.size()) : "The input",
                                 " has no triangles. Give a surface, or a volume mesh."));
      }
      add(source, inherit(ownSettings(source.arrays().fields), ofSolve), job);
      cellsOfTriangles.push_back(source.cellOfTriangle);
    }
  }

  void readSurfaceVelocities(Job& job) {
    for (int i = 0; i < count(sources); ++i) readSurfaceVelocity(i, sources[i], job);
  }

  std::vector<CutMesh> sources;
};

}  // namespace stokeslet
