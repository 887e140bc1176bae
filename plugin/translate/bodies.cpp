#include "translate/bodies.h"

#include <vtkCell.h>
#include <vtkCellData.h>
#include <vtkPointData.h>

#include <algorithm>
#include <utility>

#include "frontend/image_input.h"
#include "translate/blocks.h"
#include "translate/patches.h"
#include "translate/pipeline.h"

namespace stokeslet {
namespace {

std::string nameOfConnection(const Request& request, int i) {
  return request.inputs[0].size() > 1 ? message("Input ", i) : "The input";
}

// A Stokes Body that sets its own `Motion` does not inherit the values for that motion, even where
// its own are empty.
BodySettings settingsOfStokesBody(BodySettings own, BodySettings ofSolve) {
  for (const char* name : {"Center", "FluidSide", "SplitBodies"}) ofSolve.remove(name);
  if (own.has("Motion")) {
    for (const char* name :
         {"Velocity", "AngularVelocity", "AppliedForce", "AppliedTorque", "SurfaceVelocity",
          "ParentBody", "JointOrigin", "JointAngularVelocity"})
      ofSolve.remove(name);
  }
  return inherit(std::move(own), ofSolve);
}

std::vector<Patch> readPatches(Request& request, const BodySettings& defaults) {
  std::vector<Patch> patches;
  for (int i = 0; i < count(request.inputs[0]); ++i) {
    for (const Block& block : blocksOf(request.inputs[0][i], request.ranks)) {
      if (vtkDataSet& data = *block.data; block.isImage && data.GetNumberOfCells() > 0) {
        checkImage(data.GetPointData(), data.GetCellData(),
                   data.GetCell(0)->GetCellDimension() == 3, request);
      }
      Triangulated source(block.data);
      if (source.mesh.triangleCount() == 0) {
        request.warnings.push_back(
            message("The block '", block.name, "' has no triangles, and was left out."));
        continue;
      }
      patches.push_back(
          {std::move(source),
           hasSettings(arraysOf(*block.data))
               ? settingsOfStokesBody(loadSettings(block.data->GetFieldData()), defaults)
               : inherit({}, defaults),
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

}  // namespace

BodyInputs::BodyInputs(Request& request, const BodySettings& defaults) {
  request.replicated = true;
  std::vector<Patch> patches = readPatches(request, defaults);
  for (const Patch& patch : patches) {
    vtkDataSet& data = *patch.source.data;
    const bool unmarked = data.GetCellData()->HasArray(kSettingsMark) == 0;
    if (!hasLostSettings(arraysOf(data)) &&
        !(unmarked && appendsBodies(request.filter.GetInputAlgorithm(0, patch.connection))))
      continue;
    lostSettings = message(nameOfConnection(request, patch.connection),
                           " has been through a filter, such as Append Datasets, that loses what ",
                           "Stokes Body gave it. Select all the bodies as inputs here, or use ",
                           "Group Datasets, or apply Stokes Body last.");
  }
  if (!lostSettings.empty()) request.warnings.push_back(lostSettings);
  for (Patch& patch : joinPatches(std::move(patches))) {
    if (!patch.settings.has("BodyName")) patch.settings.set("BodyName", Value{{}, {patch.name}});
    add(patch.source, std::move(patch.settings), request);
    connections.push_back(patch.connection);
    sources.push_back(std::move(patch.source));
  }
}

void BodyInputs::readSurfaceVelocities(Request& request) {
  if (!lostSettings.empty()) throw InputError(lostSettings);
  for (int i = 0; i < count(bodies); ++i) readSurfaceVelocity(i, sources[i], request);
}

}  // namespace stokeslet
