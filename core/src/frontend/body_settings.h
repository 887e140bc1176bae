// Per-body settings: how they are inherited from the solve, and stored in a dataset's arrays.
#pragma once

#include "frontend/arrays.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/body.h"

namespace stokeslet {

/// The settings that the user gave for a body.
struct BodySettings : Settings {
  BodySettings() : Settings("Body") {}
  /// The settings of bodies among those of any task.
  explicit BodySettings(const Settings& all);

  Motion motion() const { return static_cast<Motion>(integer("Motion")); }
};

/// Whether a setting has an effect on a body that has this motion.
bool isUsedBy(Motion motion, const Setting& row);
/// Removes the settings that have no effect under the `Motion` in `settings`.
void dropUnused(Settings& settings);
/// Converts settings of version 1, which has a value for every property, by removing the values
/// that mean "not given".
void upgradeFromVersion1(Settings& settings);
/// A body's own settings, completed by the solve's settings that it lacks and that apply to its
/// motion.
BodySettings inherit(BodySettings own, const BodySettings& ofSolve);
/// The message which tells the user that a setting has no effect under a motion.
std::string unusedSettingText(const Setting& row, Motion motion);

/// The name of the cell array that holds a hash of the settings given to each VTK cell.
constexpr const char* kSettingsMark = "StokesBodyMark";
/// The start of the names of the field arrays that hold the settings.
constexpr const char* kBodyPrefix = "StokesBody";

/// Stores the settings in a dataset, so that it carries its own motion into a solve.
void storeSettings(const BodySettings& settings, const DataArrays& data);
inline bool hasSettings(const DataArrays& data) { return data.fields->has("StokesBodyMotion"); }
/// Whether any VTK cell was given settings that differ from those now in the dataset's field data.
bool hasLostSettings(const DataArrays& data);
/// Reads the settings that `storeSettings` wrote, in this or an earlier release.
BodySettings loadSettings(const Arrays& fields);

}  // namespace stokeslet
