// Triangulates the meshes that Python passes, and converts them to the inputs of a solve.
#pragma once

#include "binding/data.h"
#include "frontend/inputs.h"

namespace stokeslet {

/// The triangulated surface of a mesh from Python.
struct CutMesh final : Source {
  /// Throws an `InputError` unless the mesh's points, cells and arrays are consistent.
  explicit CutMesh(Data given);

  DataArrays arrays() const override { return data.arrays(); }

  Data data;
};

/// The prefix of the arrays in which Python passes the settings of a body, or of a solve's bodies.
constexpr const char* kGivenPrefix = "StokesGiven";

/// A mesh's body settings: those stored by ParaView, overridden by those that Python passes.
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

/// `Inputs` that also record the VTK cell of each triangle.
struct CellInputs : Inputs {
  std::vector<std::vector<int>> cellsOfTriangles;  ///< for each input
};

/// The inputs of a solve, with the triangulated meshes that they came from.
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
