#include "translate/bodies.h"

#include <vtkPointData.h>

#include <algorithm>
#include <utility>

#include "translate/blocks.h"
#include "translate/remeshed.h"

namespace stokeslet {
namespace {

BodySettings loadSettings(vtkFieldData* data, const Body& defaults) {
  BodySettings settings;
  Body& body = settings.body;
  body.motion = toEnum(readStoredNumber(data, "StokesBodyMotion"), Motion::Attached, "Motion");
  body.fluidSide =
      toEnum(readStoredNumber(data, "StokesBodyFluidSide"), FluidSide::Inside, "FluidSide");
  body.split = readStoredNumber(data, "StokesBodySplit") != 0;
  body.velocity = readStored(data, "StokesBodyVelocity", 3);
  body.angularVelocity = readStored(data, "StokesBodyAngularVelocity", 3);
  body.appliedForce = readStored(data, "StokesBodyAppliedForce", 3);
  body.appliedTorque = readStored(data, "StokesBodyAppliedTorque", 3);
  if (data->HasArray("StokesBodyCenter") != 0)
    body.center = readStored(data, "StokesBodyCenter", 3);
  body.geometry =
      data->HasArray("StokesBodyGeometry") == 0
          ? defaults.geometry
          : toEnum(readStoredNumber(data, "StokesBodyGeometry"), Geometry::Facets, "Geometry");
  body.featureAngle = data->HasArray("StokesBodyFeatureAngle") == 0
                          ? defaults.featureAngle
                          : readStoredNumber(data, "StokesBodyFeatureAngle");
  if (body.motion == Motion::Attached) {
    body.parent =
        static_cast<int>(std::clamp(readStoredNumber(data, "StokesBodyParent"), -1.0, 1e9));
    body.jointOrigin = readStored(data, "StokesBodyJointOrigin", 3);
    body.jointAngularVelocity = readStored(data, "StokesBodyJointAngularVelocity", 3);
  }
  settings.surfaceVelocity = {readStoredString(data, "StokesBodyArray"),
                              readStoredNumber(data, "StokesBodyArrayOnCells") != 0};
  settings.name = readStoredString(data, "StokesBodyName");
  return settings;
}

}  // namespace

void storeSettings(const BodySettings& settings, vtkFieldData* data) {
  for (int i = data->GetNumberOfArrays() - 1; i >= 0; --i) {
    const char* name = data->GetArrayName(i);
    if (name != nullptr && std::string(name).rfind("StokesBody", 0) == 0) data->RemoveArray(i);
  }
  const Body& body = settings.body;
  addNumber(data, "StokesBodyMotion", static_cast<int>(body.motion));
  addNumber(data, "StokesBodyFluidSide", static_cast<int>(body.fluidSide));
  addNumber(data, "StokesBodySplit", body.split ? 1 : 0);
  addArray(data, "StokesBodyVelocity", body.velocity);
  addArray(data, "StokesBodyAngularVelocity", body.angularVelocity);
  addArray(data, "StokesBodyAppliedForce", body.appliedForce);
  addArray(data, "StokesBodyAppliedTorque", body.appliedTorque);
  addNumber(data, "StokesBodyParent", body.parent);
  addArray(data, "StokesBodyJointOrigin", body.jointOrigin);
  addArray(data, "StokesBodyJointAngularVelocity", body.jointAngularVelocity);
  if (body.center) addArray(data, "StokesBodyCenter", *body.center);
  // Those that the body leaves at their defaults are the solve's to set.
  if (body.geometry != Geometry::Smooth)
    addNumber(data, "StokesBodyGeometry", static_cast<int>(body.geometry));
  if (body.featureAngle != kFeatureAngle)
    addNumber(data, "StokesBodyFeatureAngle", body.featureAngle);
  addNumber(data, "StokesBodyArrayOnCells", settings.surfaceVelocity.onCells ? 1 : 0);
  if (!settings.surfaceVelocity.name.empty())
    addStrings(data, "StokesBodyArray", {settings.surfaceVelocity.name});
  if (!settings.name.empty()) addStrings(data, "StokesBodyName", {settings.name});
}

BodyInputs::BodyInputs(Request& request, const BodySettings& defaults) {
  request.replicated = true;
  for (int i = 0; i < count(request.inputs[0]); ++i) {
    const int before = count(bodies);
    for (const Block& block : blocksOf(request.inputs[0][i], request.ranks)) {
      Triangulated source(block.data);
      if (source.mesh.triangleCount() == 0) {
        request.warnings.push_back(
            message("The block '", block.name, "' has no triangles, and was left out."));
        continue;
      }
      vtkFieldData* stored = block.data->GetFieldData();
      BodySettings settings = stored->HasArray("StokesBodyMotion") != 0
                                  ? loadSettings(stored, defaults.body)
                                  : defaults;
      settings.body.mesh = source.mesh;
      settings.body.rounding = source.rounding;
      connections.push_back(i);
      bodies.push_back(std::move(settings.body));
      sources.push_back(std::move(source));
      surfaceVelocities.push_back(settings.surfaceVelocity);
      names.push_back(settings.name.empty() ? block.name : settings.name);
    }
    if (count(bodies) == before) {
      throw InputError(
          message(request.inputs[0].size() > 1 ? message("Input ", i) : "The input",
                  " has no triangles. Give a surface of triangles, quads, polygons or strips."));
    }
  }
}

void BodyInputs::readSurfaceVelocities(Request& request) {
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
