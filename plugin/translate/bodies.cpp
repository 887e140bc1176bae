#include "translate/bodies.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include <algorithm>
#include <utility>

#include "translate/blocks.h"
#include "translate/cell.h"
#include "translate/copies.h"
#include "translate/images.h"
#include "translate/lagrange.h"
#include "translate/patches.h"
#include "translate/ports.h"
#include "translate/remeshed.h"

namespace stokeslet {
namespace {

std::string nameOfConnection(const Request& request, int i) {
  return request.inputs[0].size() > 1 ? message("Input ", i) : "The input";
}

std::vector<Patch> readPatches(Request& request, const BodySettings& defaults) {
  std::vector<Patch> patches;
  for (int i = 0; i < count(request.inputs[0]); ++i) {
    for (const Block& block : blocksOf(request.inputs[0][i], request.ranks)) {
      checkImage(block, request);
      Triangulated source(block.data);
      if (source.mesh.triangleCount() == 0) {
        request.warnings.push_back(
            message("The block '", block.name, "' has no triangles, and was left out."));
        continue;
      }
      patches.push_back({std::move(source),
                         hasSettings(*block.data)
                             ? loadSettings(block.data->GetFieldData(), defaults.body)
                             : defaults,
                         block.name, i});
    }
    if (patches.empty() || patches.back().connection != i) {
      throw InputError(
          nameOfConnection(request, i) +
          " has no triangles. Give a surface of triangles, quads, polygons or strips.");
    }
  }
  return patches;
}

// Those of the filter's own properties that were set, and that no body follows.
void warnOfIgnoredSettings(const std::vector<Patch>& patches, const BodySettings& defaults,
                           Request& request) {
  std::vector<std::string> ignored = differences(defaults, {});
  for (const Patch& patch : patches) {
    const std::vector<std::string> own = differences(defaults, patch.settings);
    const auto isFollowed = [&](const std::string& name) {
      return std::find(own.begin(), own.end(), name) == own.end();
    };
    ignored.erase(std::remove_if(ignored.begin(), ignored.end(), isFollowed), ignored.end());
  }
  std::string names;
  for (const std::string& name : ignored) names += (names.empty() ? "" : ", ") + name;
  if (names.empty()) return;
  request.warnings.push_back(message("This filter's own ", names, " has no effect, since every ",
                                     "input has that of its Stokes Body. Set it there."));
}

}  // namespace

BodyInputs::BodyInputs(Request& request, const BodySettings& defaults) {
  request.replicated = true;
  std::vector<Patch> patches = readPatches(request, defaults);
  for (const Patch& patch : patches) {
    vtkDataSet& data = *patch.source.data;
    const bool unmarked = data.GetCellData()->HasArray(kSettingsMark) == 0;
    if (!hasLostSettings(data) && !(unmarked && request.appendsBodies.at(patch.connection)))
      continue;
    lostSettings = message(nameOfConnection(request, patch.connection),
                           " has been through a filter, such as Append Datasets, that loses what ",
                           "Stokes Body gave it. Select all the bodies as inputs here, or use ",
                           "Group Datasets, or apply Stokes Body last.");
  }
  if (!lostSettings.empty()) request.warnings.push_back(lostSettings);
  warnOfIgnoredSettings(patches, defaults, request);
  for (Patch& patch : joinPatches(std::move(patches))) {
    Body& body = bodies.emplace_back(std::move(patch.settings.body));
    body.mesh = patch.source.mesh;
    body.cells = patch.source.cells;
    body.shape = loadShape(patch.source.data->GetFieldData());
    body.rounding = patch.source.rounding;
    loadChannel(patch.source, body);
    body.appliedForce /= request.units.factor("AppliedForce");
    body.appliedTorque /= request.units.factor("AppliedTorque");
    body.gravity /= request.units.factor("Gravity");
    loadCopies(patch.source, request, body);
    connections.push_back(patch.connection);
    sources.push_back(std::move(patch.source));
    surfaceVelocities.push_back(patch.settings.surfaceVelocity);
    names.push_back(patch.settings.name.empty() ? patch.name : patch.settings.name);
  }
}

void BodyInputs::readSurfaceVelocities(Request& request) {
  if (!lostSettings.empty()) throw InputError(lostSettings);
  for (int i = 0; i < count(bodies); ++i) {
    const bool free = bodies[i].maySlip();
    if (bodies[i].motion == Motion::FromArray || (free && !surfaceVelocities[i].name.empty())) {
      bodies[i].surfaceVelocity = sources[i].vectorsAtPoints(
          surfaceVelocities[i],
          bodies.size() > 1 ? message("SurfaceVelocity of input ", i) : "SurfaceVelocity");
    } else if (free && sources[i].data->GetPointData()->HasArray("Slip") != 0) {
      request.warnings.push_back(message("Input ", i,
                                         " has a Slip array that is not in use. Choose it as ",
                                         "SurfaceVelocity to make the body swim."));
    }
  }
}

void BodyInputs::follow(const Refinement& refinement) {
  repairsBeforeRefining = refinement.start->repairs;
  for (int i = 0; i < count(refinement.meshes); ++i) {
    const auto refined = vtkSmartPointer<vtkPolyData>::New();
    writeRemeshed(sources[i], refinement.start->parts[i], refinement.meshes[i], *refined);
    sources[i] = Triangulated(refined);
  }
}

Box BodyInputs::bounds() const {
  Box box;
  for (const Triangulated& source : sources) {
    if (const std::optional<Periods> own = loadPeriods(source.data->GetFieldData()))
      return {own->origin, own->origin + own->lengths};
    validate(source.mesh);
    for (const int point : source.mesh.triangles.reshaped())
      box.extend(source.mesh.points.col(point));
  }
  return box;
}

std::vector<std::string> BodyInputs::bodyNames(const CombinedSurface& combined) const {
  std::vector<std::string> result;
  if (std::any_of(names.begin(), names.end(),
                  [](const std::string& name) { return !name.empty(); })) {
    for (const int input : combined.inputOfBody) result.push_back(names[input]);
  }
  return result;
}

void noteRepairs(const Repairs& repairs, Request& request) {
  const std::string summary = repairs.summary();
  if (!summary.empty()) request.notes.push_back("Repaired the mesh: " + summary + ".");
}

}  // namespace stokeslet
