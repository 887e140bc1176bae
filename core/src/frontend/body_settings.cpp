#include "frontend/body_settings.h"

#include <algorithm>
#include <array>
#include <cstdint>

namespace stokeslet {
namespace {

constexpr const char* kStoredPrefix = "StokesBody";
constexpr const char* kStoredVersion = "StokesBodyVersion";
constexpr const char* kArrayProperty = "SurfaceVelocity";

// The motions on which a property has an effect.
enum class Use { Any, Rigid, Loaded, Attached, Array };

struct BodyProperty {
  const char* name;
  int size;
  Use use;
  void (*apply)(const Eigen::VectorXd& value, Body& body);
  const char* stored = nullptr;  // its name in the field arrays, if that differs from `name`
};

template <auto kMember>
void setVector(const Eigen::VectorXd& value, Body& body) {
  body.*kMember = Vec3(value);
}

template <auto kMember>
void setNumber(const Eigen::VectorXd& value, Body& body) {
  body.*kMember = value[0];
}

const std::vector<BodyProperty>& bodyProperties() {
  using Value = const Eigen::VectorXd&;
  static const std::vector<BodyProperty> kProperties{
      {"Motion", 1, Use::Any,
       [](Value v, Body& body) { body.motion = toEnum(v[0], Motion::Automatic, "Motion"); }},
      {"Velocity", 3, Use::Rigid, setVector<&Body::velocity>},
      {"AngularVelocity", 3, Use::Rigid, setVector<&Body::angularVelocity>},
      {"AppliedForce", 3, Use::Loaded, setVector<&Body::appliedForce>},
      {"AppliedTorque", 3, Use::Loaded, setVector<&Body::appliedTorque>},
      {"Gravity", 3, Use::Loaded, setVector<&Body::gravity>},
      {"Density", 1, Use::Loaded, setNumber<&Body::density>},
      {"FluidDensity", 1, Use::Loaded, setNumber<&Body::fluidDensity>},
      {"ParentBody", 1, Use::Attached,
       [](Value v, Body& body) {
         body.parent = v[0] >= 0 && v[0] < 1e9 ? static_cast<int>(v[0]) : -1;
       },
       "Parent"},
      {"JointOrigin", 3, Use::Attached, setVector<&Body::jointOrigin>},
      {"JointAngularVelocity", 3, Use::Attached, setVector<&Body::jointAngularVelocity>},
      {"Center", 3, Use::Any, setVector<&Body::center>},
      {"SplitBodies", 1, Use::Any, [](Value v, Body& body) { body.split = v[0] != 0; }, "Split"},
      {"FluidSide", 1, Use::Any,
       [](Value v, Body& body) { body.fluidSide = toEnum(v[0], FluidSide::Inside, "FluidSide"); }},
      {"Geometry", 1, Use::Any,
       [](Value v, Body& body) { body.geometry = toEnum(v[0], Geometry::Facets, "Geometry"); }},
      {"FeatureAngle", 1, Use::Any, setNumber<&Body::featureAngle>}};
  return kProperties;
}

std::string storedName(const std::string& prefix, const BodyProperty& property) {
  return prefix + (property.stored != nullptr ? property.stored : property.name);
}

Use useOf(const std::string& name) {
  for (const BodyProperty& property : bodyProperties()) {
    if (name == property.name) return property.use;
  }
  return Use::Array;
}

// The motion that a body's own values imply, ignoring its `Motion` setting.
Motion motionOfValues(const BodySettings& own) {
  if (own.has("Velocity") || own.has("AngularVelocity")) return Motion::Rigid;
  if (own.has("AppliedForce") || own.has("AppliedTorque") || own.has("Density"))
    return Motion::Free;
  return own.has(kArrayProperty) ? Motion::FromArray : Motion::Automatic;
}

// A hash of the settings, small enough to be stored exactly as a float.
int markOf(const BodySettings& settings) {
  std::string text = settings.surfaceVelocity.name + settings.name;
  for (const auto& [name, value] : settings.numbers)
    text.append(name).append(reinterpret_cast<const char*>(value.data()),
                             sizeof(double) * value.size());
  std::uint32_t hash = 2166136261U;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
  return static_cast<int>(hash % 999983U);
}

}  // namespace

bool BodySettings::has(const std::string& property) const {
  return property == kArrayProperty ? !surfaceVelocity.name.empty() : numbers.count(property) > 0;
}

void BodySettings::remove(const std::string& property) {
  if (property == kArrayProperty) surfaceVelocity = {};
  numbers.erase(property);
}

std::vector<std::string> BodySettings::names() const {
  std::vector<std::string> given;
  for (const BodyProperty& property : bodyProperties()) {
    if (has(property.name)) given.emplace_back(property.name);
  }
  if (has(kArrayProperty)) given.emplace_back(kArrayProperty);
  return given;
}

Body BodySettings::body() const {
  Body body;
  for (const BodyProperty& property : bodyProperties()) {
    const auto given = numbers.find(property.name);
    if (given == numbers.end()) continue;
    if (given->second.size() != property.size) {
      throw InputError(message(property.name, " has ", given->second.size(), " numbers. Give it ",
                               property.size, ", or none."));
    }
    property.apply(given->second, body);
  }
  return body;
}

bool isUsedBy(Motion motion, const std::string& property) {
  const bool loaded = motion == Motion::Free || motion == Motion::Attached;
  switch (motion == Motion::Automatic ? Use::Any : useOf(property)) {
    case Use::Rigid:
      return motion == Motion::Rigid;
    case Use::Loaded:
      return loaded;
    case Use::Attached:
      return motion == Motion::Attached;
    case Use::Array:
      return loaded || motion == Motion::FromArray;
    default:
      return true;
  }
}

void dropUnused(BodySettings& settings) {
  const Motion motion = settings.body().motion;
  for (const std::string& name : settings.names()) {
    if (!isUsedBy(motion, name)) settings.remove(name);
  }
}

void upgradeFromVersion1(BodySettings& settings) {
  const BodySettings given = settings;
  dropUnused(settings);
  // A solve's values of these settings also apply to bodies with other motions.
  for (const char* name : {"Gravity", "Density", "FluidDensity"}) {
    if (given.has(name)) settings.numbers[name] = given.numbers.at(name);
  }
  for (const char* name : {"Density", "SplitBodies"}) {
    if (!isNonzero(settings, name)) settings.remove(name);
  }
}

BodySettings inherit(BodySettings own, const BodySettings& ofSolve) {
  const std::vector<std::string> given = own.names();
  Motion motion = own.body().motion;
  if (motion == Motion::Automatic) {
    motion = ofSolve.body().motion;
    const auto suits = [&](const std::string& name) { return isUsedBy(motion, name); };
    if (!std::all_of(given.begin(), given.end(), suits) && motionOfValues(own) != Motion::Automatic)
      motion = Motion::Automatic;
    if (motion != Motion::Automatic) own.set("Motion", static_cast<int>(motion));
  }
  if (motion == Motion::Automatic) motion = motionOfValues(own);
  const bool isContainer = isNonzero(own.has("FluidSide") ? own : ofSolve, "FluidSide");
  for (const std::string& name : ofSolve.names()) {
    if (own.has(name) || name == "Motion" || !isUsedBy(motion, name) ||
        (isContainer && useOf(name) == Use::Loaded))
      continue;
    if (name == kArrayProperty) {
      own.surfaceVelocity = ofSolve.surfaceVelocity;
    } else {
      own.numbers[name] = ofSolve.numbers.at(name);
    }
  }
  return own;
}

bool isNonzero(const BodySettings& settings, const std::string& property) {
  return settings.has(property) &&
         (property == kArrayProperty || !settings.numbers.at(property).isZero(0));
}

std::string unusedSettingText(const std::string& property, Motion motion) {
  constexpr std::array<const char*, 5> kNames{"Rigid", "Fixed", "From Array", "Free", "Attached"};
  const Use use = useOf(property);
  const char* wanted = use == Use::Rigid      ? "Rigid"
                       : use == Use::Loaded   ? "Free"
                       : use == Use::Attached ? "Attached"
                                              : "From Array";
  return message(property, " has no effect on a body whose motion is ",
                 kNames.at(static_cast<int>(motion)), ". Remove it, or set Motion to ", wanted,
                 ".");
}

void storeSettings(const BodySettings& settings, const DataArrays& data) {
  const Arrays fields = data.fields;
  for (const std::string& name : fields->names()) {
    if (name.rfind(kStoredPrefix, 0) == 0) fields->remove(name);
  }
  addNumber(fields, kStoredVersion, 2);
  if (!settings.has("Motion"))
    addNumber(fields, "StokesBodyMotion", static_cast<int>(Motion::Automatic));
  for (const BodyProperty& property : bodyProperties()) {
    if (settings.has(property.name))
      addArray(fields, storedName(kStoredPrefix, property), settings.numbers.at(property.name));
  }
  addNumber(fields, "StokesBodyArrayOnCells", settings.surfaceVelocity.onCells ? 1 : 0);
  if (settings.has(kArrayProperty))
    addStrings(fields, "StokesBodyArray", {settings.surfaceVelocity.name});
  if (!settings.name.empty()) addStrings(fields, "StokesBodyName", {settings.name});
  const int mark = markOf(settings);
  addNumber(fields, kSettingsMark, mark);
  data.cells->remove(kSettingsMark);
  addIntegers(data.cells, kSettingsMark, std::vector<int>(data.cellCount, mark));
}

bool hasLostSettings(const DataArrays& data) {
  if (!data.cells->shapeOf(kSettingsMark)) return false;
  return !data.fields->has(kSettingsMark) || (data.cells->numbers(kSettingsMark).array() !=
                                              readStoredNumber(data.fields, kSettingsMark))
                                                 .any();
}

BodySettings readSettings(const Arrays& data, const std::string& prefix) {
  BodySettings settings;
  for (const BodyProperty& property : bodyProperties()) {
    const std::string name = storedName(prefix, property);
    if (data->has(name)) settings.numbers[property.name] = readStored(data, name, property.size);
  }
  if (settings.body().motion == Motion::Automatic) settings.remove("Motion");
  const std::string onCells = prefix + "ArrayOnCells";
  settings.surfaceVelocity = {readStoredString(data, prefix + "Array"),
                              data->has(onCells) && readStoredNumber(data, onCells) != 0};
  settings.name = readStoredString(data, prefix + "Name");
  return settings;
}

BodySettings loadSettings(const Arrays& data) {
  BodySettings settings = readSettings(data, kStoredPrefix);
  if (!data->has(kStoredVersion)) {
    upgradeFromVersion1(settings);
    dropUnused(settings);
  }
  return settings;
}

std::vector<std::string> differences(const BodySettings& a, const BodySettings& b) {
  std::vector<std::string> names;
  for (const BodyProperty& property : bodyProperties()) {
    const char* name = property.name;
    if (a.has(name) != b.has(name) || (a.has(name) && a.numbers.at(name) != b.numbers.at(name)))
      names.emplace_back(name);
  }
  if (a.surfaceVelocity.name != b.surfaceVelocity.name ||
      (a.has(kArrayProperty) && a.surfaceVelocity.onCells != b.surfaceVelocity.onCells))
    names.emplace_back(kArrayProperty);
  if (a.name != b.name) names.emplace_back("BodyName");
  return names;
}

}  // namespace stokeslet
