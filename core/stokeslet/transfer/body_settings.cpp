#include "stokeslet/transfer/body_settings.h"

#include <algorithm>
#include <cstdint>

namespace stokeslet {
namespace {

void writeSettings(const BodySettings& settings, const Arrays& data) {
  for (const std::string& name : data->names()) {
    if (name.rfind("StokesBody", 0) == 0) data->remove(name);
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
  if (!body.gravity.isZero(0)) addArray(data, "StokesBodyGravity", body.gravity);
  if (body.density != 0) addNumber(data, "StokesBodyDensity", body.density);
  if (body.fluidDensity != 0) addNumber(data, "StokesBodyFluidDensity", body.fluidDensity);
  addNumber(data, "StokesBodyArrayOnCells", settings.surfaceVelocity.onCells ? 1 : 0);
  if (!settings.surfaceVelocity.name.empty())
    addStrings(data, "StokesBodyArray", {settings.surfaceVelocity.name});
  if (!settings.name.empty()) addStrings(data, "StokesBodyName", {settings.name});
}

// Small enough to survive as a float.
int markOf(const BodySettings& settings) {
  const Body& body = settings.body;
  std::string text = message(static_cast<int>(body.motion), static_cast<int>(body.fluidSide),
                             static_cast<int>(body.geometry), body.split, body.parent,
                             settings.surfaceVelocity.name, settings.name);
  for (const Vec3& vector :
       {body.velocity, body.angularVelocity, body.appliedForce, body.appliedTorque,
        body.jointOrigin, body.jointAngularVelocity, body.center.value_or(Vec3::Zero())})
    text.append(reinterpret_cast<const char*>(vector.data()), sizeof(Vec3));
  if (body.density != 0) text.append(reinterpret_cast<const char*>(&body.density), sizeof(double));
  std::uint32_t hash = 2166136261U;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
  return static_cast<int>(hash % 999983U);
}

}  // namespace

void storeSettings(const BodySettings& settings, const DataArrays& data) {
  writeSettings(settings, data.fields);
  const int mark = markOf(settings);
  addNumber(data.fields, kSettingsMark, mark);
  data.cells->remove(kSettingsMark);
  addIntegers(data.cells, kSettingsMark, std::vector<int>(data.cellCount, mark));
}

bool hasLostSettings(const DataArrays& data) {
  if (!data.cells->shapeOf(kSettingsMark)) return false;
  return !data.fields->has(kSettingsMark) || (data.cells->numbers(kSettingsMark).array() !=
                                              readStoredNumber(data.fields, kSettingsMark))
                                                 .any();
}

BodySettings loadSettings(const Arrays& data, const Body& defaults) {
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
  if (data->has("StokesBodyCenter")) body.center = readStored(data, "StokesBodyCenter", 3);
  body.geometry =
      !data->has("StokesBodyGeometry")
          ? defaults.geometry
          : toEnum(readStoredNumber(data, "StokesBodyGeometry"), Geometry::Facets, "Geometry");
  for (const auto& [name, member] :
       {std::pair<const char*, double Body::*>("StokesBodyFeatureAngle", &Body::featureAngle),
        {"StokesBodyDensity", &Body::density},
        {"StokesBodyFluidDensity", &Body::fluidDensity}})
    body.*member = !data->has(name) ? defaults.*member : readStoredNumber(data, name);
  body.gravity = !data->has("StokesBodyGravity") ? defaults.gravity
                                                 : Vec3(readStored(data, "StokesBodyGravity", 3));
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

std::vector<std::string> differences(const BodySettings& a, const BodySettings& b) {
  std::vector<std::string> names;
  const auto compare = [&](const char* name, auto member) {
    if (a.body.*member != b.body.*member) names.emplace_back(name);
  };
  compare("Motion", &Body::motion);
  compare("Velocity", &Body::velocity);
  compare("AngularVelocity", &Body::angularVelocity);
  compare("AppliedForce", &Body::appliedForce);
  compare("AppliedTorque", &Body::appliedTorque);
  compare("Gravity", &Body::gravity);
  compare("Density", &Body::density);
  compare("FluidDensity", &Body::fluidDensity);
  compare("Center", &Body::center);
  compare("ParentBody", &Body::parent);
  compare("JointOrigin", &Body::jointOrigin);
  compare("JointAngularVelocity", &Body::jointAngularVelocity);
  compare("SplitBodies", &Body::split);
  compare("FluidSide", &Body::fluidSide);
  compare("Geometry", &Body::geometry);
  compare("FeatureAngle", &Body::featureAngle);
  if (a.surfaceVelocity.name != b.surfaceVelocity.name ||
      (!a.surfaceVelocity.name.empty() && a.surfaceVelocity.onCells != b.surfaceVelocity.onCells))
    names.emplace_back("SurfaceVelocity");
  if (a.name != b.name) names.emplace_back("BodyName");
  return names;
}

}  // namespace stokeslet
