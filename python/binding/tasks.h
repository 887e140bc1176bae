// The functions that Python calls, each with its own copies of the arguments. They run without the
// GIL. _core.pyi gives their types in Python.
#pragma once

#include <tuple>
#include <variant>

#include "binding/call.h"
#include "frontend/array_transfer.h"

namespace stokeslet::tasks {

/// The given settings of a task, by their names in the table of settings.
using Values = std::map<std::string, Value>;

inline Settings settingsOf(const std::string& task, const Values& values) {
  Settings settings(task);
  for (const auto& [name, value] : values) settings.set(name, value);
  settings.validate();
  return settings;
}

/// A body with its own settings, and the shapes of its stroke if it has one.
struct BodyInput {
  MeshData mesh;
  Values settings;
  std::vector<MeshData> shapes;
  std::vector<double> times;  ///< of the shapes, counted from the first
};

/// A new mesh, and how the arrays of the inputs pass to it.
using Derived = std::tuple<MeshData, ArrayTransfer>;
/// The table of bodies, the table of ports, and the solved surface.
using Solved = std::tuple<Table, Table, Derived>;

Solved solve(Call& call, std::vector<BodyInput> bodies, const Values& values);
Solved forward(Call& call, std::vector<BodyInput> bodies, const Values& values);
/// Returns the table of bodies and the resistance matrix.
std::tuple<Table, Table> resistance(Call& call, std::vector<BodyInput> bodies,
                                    const Values& values);
Table permeability(Call& call, std::vector<BodyInput> bodies, const Values& values);
/// Returns the history and the contacts, and keeps the trajectory for `frame`.
std::tuple<Table, Table> trajectory(Call& call, std::vector<BodyInput> bodies,
                                    const Values& values);
Solved frame(Call& call, int number);

/// Keeps the flow of a solved surface for the functions that follow. Returns the tables of bodies
/// and ports that can be recovered from the surface alone, if `withTables` is set.
std::tuple<Table, Table> load(Call& call, MeshData surface, bool withTables);
Table sample(Call& call, const Vectors& points, const Values& values);
/// Without seeds, the streamlines start on a channel's inlets.
MeshData streamlines(Call& call, const std::optional<Vectors>& seeds, const Values& values);
Table flux(Call& call, MeshData probe, const Values& values);

/// `name` is one of `shapeNames`.
MeshData shape(Call& call, const std::string& name, const Values& values);
MeshData readOff(Call& call, const std::string& path);
MeshData readGmsh(Call& call, const std::string& path, const std::vector<std::string>& groups);
std::monostate checkImage(Call& call, MemoryStore points, MemoryStore cells, bool isVolume);
MeshData triangles(Call& call, MeshData mesh);
std::tuple<Derived, Table> channel(Call& call, MeshData wall, const Values& values);
Vectors squirmer(Call& call, MeshData mesh, const Values& values);
Derived remesh(Call& call, MeshData mesh, const Values& values);
Derived copies(Call& call, MeshData mesh, const Vectors& places, MemoryStore arrays,
               const Values& values);
Derived packing(Call& call, MeshData mesh, const Values& values);

}  // namespace stokeslet::tasks
