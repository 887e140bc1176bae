// Per-body settings: how they are inherited from the solve, and stored in a dataset's arrays.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "frontend/arrays.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/body.h"
#include "stokeslet/channel.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The properties that the user gave for a body, keyed by the names of the filters' properties.
struct BodySettings {
  bool has(const std::string& property) const;
  void set(const std::string& property, double value) {
    numbers[property] = Eigen::VectorXd::Constant(1, value);
  }
  void remove(const std::string& property);
  /// The names of all the properties that were given, except the body's name.
  std::vector<std::string> names() const;
  /// A `Body` with these settings, but without a mesh or surface velocity values. Throws an
  /// `InputError` for an invalid setting.
  Body body() const;

  std::map<std::string, Eigen::VectorXd> numbers;
  ArrayChoice surfaceVelocity;
  std::string name;
};

/// Whether a property has an effect on a body that has this motion.
bool isUsedBy(Motion motion, const std::string& property);
/// Removes the settings that have no effect under the `Motion` in `settings`.
void dropUnused(BodySettings& settings);
/// Converts settings of version 1, which has a value for every property, by removing the values
/// that mean "not given".
void upgradeFromVersion1(BodySettings& settings);

/// A body's own settings, completed by the solve's settings that it lacks and that apply to its
/// motion.
BodySettings inherit(BodySettings own, const BodySettings& ofSolve);

/// Whether a setting was given a nonzero value, or names an array.
bool isNonzero(const BodySettings& settings, const std::string& property);
/// The message which tells the user that a setting has no effect under a motion.
std::string unusedSettingText(const std::string& property, Motion motion);

/// The name of the cell array that holds a hash of the settings given to each VTK cell.
constexpr const char* kSettingsMark = "StokesBodyMark";

/// Stores the settings in a dataset, so that it carries its own motion into a solve.
void storeSettings(const BodySettings& settings, const DataArrays& data);
inline bool hasSettings(const DataArrays& data) { return data.fields->has("StokesBodyMotion"); }
/// Whether any VTK cell was given settings that differ from those now in the dataset's field data.
bool hasLostSettings(const DataArrays& data);
/// Reads the settings that `storeSettings` wrote, in this or an earlier release.
BodySettings loadSettings(const Arrays& data);
/// Reads settings from the arrays whose names start with `prefix`.
BodySettings readSettings(const Arrays& data, const std::string& prefix);

/// The names of the properties in which two settings differ.
std::vector<std::string> differences(const BodySettings& a, const BodySettings& b);

}  // namespace stokeslet
