#include "frontend/body_settings.h"

#include <algorithm>
#include <cstdint>

namespace stokeslet {
namespace {

constexpr const char* kStoredVersion = "StokesBodyVersion";

// The first of the motions on which a setting has an effect, or `Automatic` if it has one on all.
Motion typicalMotionOf(const Setting& row) {
  const bool dependsOnMotion = !row.conditions.empty() && row.conditions[0].setting == "Motion";
  return dependsOnMotion ? static_cast<Motion>(row.conditions[0].values[0]) : Motion::Automatic;
}

// The motion that a body's own values imply, ignoring its `Motion` setting.
Motion motionOfValues(const BodySettings& own) {
  if (own.has("Velocity") || own.has("AngularVelocity")) return Motion::Rigid;
  if (own.has("AppliedForce") || own.has("AppliedTorque") || own.has("Density"))
    return Motion::Free;
  return own.has("SurfaceVelocity") ? Motion::FromArray : Motion::Automatic;
}

// A hash of the settings, small enough to be stored exactly as a float.
int markOf(const BodySettings& settings) {
  std::string text;
  for (const auto& [name, value] : settings.given()) {
    text += name + settings.text(name);
    text.append(reinterpret_cast<const char*>(value.numbers.data()),
                sizeof(double) * value.numbers.size());
  }
  std::uint32_t hash = 2166136261U;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 16777619U;
  return static_cast<int>(hash % 999983U);
}

}  // namespace

BodySettings::BodySettings(const Settings& all) : BodySettings() {
  for (const auto& [name, value] : all.given()) {
    if (!all.row(name).bodyField.empty()) set(name, value);
  }
  validate();
  if (motion() == Motion::Automatic) remove("Motion");
}

bool isUsedBy(Motion motion, const Setting& row) {
  if (motion == Motion::Automatic || typicalMotionOf(row) == Motion::Automatic) return true;
  const std::vector<int>& motions = row.conditions[0].values;
  return std::count(motions.begin(), motions.end(), static_cast<int>(motion)) > 0;
}

void dropUnused(Settings& settings) {
  const Motion motion = BodySettings(settings).motion();
  for (const Setting* row : settings.rows()) {
    if (!isUsedBy(motion, *row)) settings.remove(row->name);
  }
}

void upgradeFromVersion1(Settings& settings) {
  const Settings given = settings;
  dropUnused(settings);
  // A solve's values of these settings also apply to bodies with other motions.
  for (const char* name : {"Gravity", "Density", "FluidDensity"}) {
    if (given.has(name)) settings.set(name, given.value(name));
  }
  for (const char* name : {"Density", "SplitBodies"}) {
    if (!settings.isNonzero(name)) settings.remove(name);
  }
}

BodySettings inherit(BodySettings own, const BodySettings& ofSolve) {
  Motion motion = own.motion();
  if (motion == Motion::Automatic) {
    motion = ofSolve.motion();
    const auto suits = [&](const auto& given) { return isUsedBy(motion, own.row(given.first)); };
    if (!std::all_of(own.given().begin(), own.given().end(), suits) &&
        motionOfValues(own) != Motion::Automatic)
      motion = Motion::Automatic;
    if (motion != Motion::Automatic) own.set("Motion", static_cast<int>(motion));
  }
  if (motion == Motion::Automatic) motion = motionOfValues(own);
  const bool isContainer = (own.has("FluidSide") ? own : ofSolve).isNonzero("FluidSide");
  for (const auto& [name, value] : ofSolve.given()) {
    const Setting& row = own.row(name);
    if (!own.has(name) && name != "Motion" && isUsedBy(motion, row) &&
        !(isContainer && typicalMotionOf(row) == Motion::Free))
      own.set(name, value);
  }
  return own;
}

std::string unusedSettingText(const Setting& row, Motion motion) {
  const Setting& motions = BodySettings().row("Motion");
  return message(row.name, " has no effect on a body whose motion is ",
                 motions.textOf(static_cast<int>(motion)), ". Remove it, or set Motion to ",
                 motions.textOf(static_cast<int>(typicalMotionOf(row))), ".");
}

void storeSettings(const BodySettings& settings, const DataArrays& data) {
  for (const std::string& name : data.fields->names()) {
    if (name.rfind(kBodyPrefix, 0) == 0) data.fields->remove(name);
  }
  addNumber(data.fields, kStoredVersion, 2);
  for (const Setting* row : settings.rows()) {
    const std::string name = kBodyPrefix + row->bodyField;
    const Value& value = settings.value(row->name);
    if (!value.texts.empty()) addStrings(data.fields, name, value.texts);
    if (row->type == Setting::Type::Array) {
      addTuple(data.fields, name + "OnCells", value.numbers);
    } else if (value.texts.empty() && (settings.has(row->name) || row->name == "Motion")) {
      addTuple(data.fields, name, value.numbers);
    }
  }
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

BodySettings loadSettings(const Arrays& fields) {
  Settings stored("Body");
  for (const Setting* row : stored.rows()) {
    const std::string name = kBodyPrefix + row->bodyField;
    if (row->bodyField.empty() || !fields->has(name)) continue;
    const bool isText = row->type == Setting::Type::Array || row->type == Setting::Type::Text;
    Value value = isText ? Value{{}, {readStoredString(fields, name)}}
                         : Value{readStoredTuple(fields, name, row->size)};
    if (fields->has(name + "OnCells")) value.numbers = readStoredTuple(fields, name + "OnCells", 1);
    stored.set(row->name, value);
  }
  if (!fields->has(kStoredVersion)) {
    upgradeFromVersion1(stored);
    dropUnused(stored);
  }
  return BodySettings(stored);
}

}  // namespace stokeslet
