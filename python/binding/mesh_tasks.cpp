#include <utility>

#include "binding/mesh_source.h"
#include "binding/tasks.h"
#include "frontend/copies.h"
#include "frontend/file_arrays.h"
#include "frontend/image_input.h"
#include "frontend/meshing.h"
#include "frontend/ports.h"
#include "io/groups.h"

namespace stokeslet::tasks {
namespace {

Arrays shared(MemoryStore arrays) {
  return Arrays(std::make_shared<MemoryStore>(std::move(arrays)));
}

Derived meshOf(PlacedCopies made) {
  MeshData output{made.mesh};
  made.writeArrays(output.arrays());
  return {std::move(output), std::move(made.transfer)};
}

}  // namespace

MeshData shape(Call& /*call*/, const std::string& name, const Values& values) {
  MeshData output;
  output.setTriangles(generateShape(name, settingsOf(name, values), output.fields));
  return output;
}

MeshData readOff(Call& /*call*/, const std::string& path) {
  return {cellMeshOf(readMeshFile(path, parseOff))};
}

MeshData readGmsh(Call& /*call*/, const std::string& path, const std::vector<std::string>& groups) {
  MeshFile file = readMeshFile(path, parseGmsh);
  if (!groups.empty()) file = pickGroups(file, {groups.begin(), groups.end()});
  MeshData output{cellMeshOf(file)};
  writeFileArrays(file, output.arrays());
  return output;
}

std::monostate checkImage(Call& call, MemoryStore points, MemoryStore cells, bool isVolume) {
  stokeslet::checkImage(shared(std::move(points)), shared(std::move(cells)), isVolume, call);
  return {};
}

MeshData triangles(Call& /*call*/, MeshData mesh) {
  MeshData output;
  output.setTriangles(MeshSource(std::move(mesh)).mesh);
  return output;
}

std::tuple<Derived, Table> channel(Call& call, MeshData wall, const Values& values) {
  const Table ports = call.newTable();
  const DerivedBody made =
      runChannel(MeshSource(std::move(wall)), settingsOf("Channel", values), call, ports);
  MeshData output;
  output.setTriangles(made.body.mesh);
  storeChannel(made.body, output.arrays());
  return {{output, made.transfer}, ports};
}

Vectors squirmer(Call& /*call*/, MeshData mesh, const Values& values) {
  return runSquirmer(MeshSource(std::move(mesh)), settingsOf("Squirmer", values));
}

Derived remesh(Call& call, MeshData mesh, const Values& values) {
  const MeshSource source(std::move(mesh));
  Inputs inputs;
  inputs.add(source, loadSettings(source.arrays().fields), call);
  Repairs repairs;
  const DerivedBody made = runRemesh(source, inputs.bodies[0], settingsOf("Remesh", values),
                                     call.progress, call, repairs);
  MeshData output;
  output.setTriangles(made.body.mesh);
  return {output, made.transfer};
}

Derived copies(Call& /*call*/, MeshData mesh, const Vectors& places, MemoryStore arrays,
               const Values& values) {
  return meshOf(runCopies(MeshSource(std::move(mesh)), places, shared(std::move(arrays)),
                          settingsOf("Copies", values)));
}

Derived packing(Call& call, MeshData mesh, const Values& values) {
  return meshOf(
      runPacking(MeshSource(std::move(mesh)), settingsOf("Packing", values), call.progress));
}

}  // namespace stokeslet::tasks
