#pragma once

#include <map>
#include <string>
#include <vector>

#include "stokeslet/problem/body.h"
#include "stokeslet/transfer/arrays.h"

namespace stokeslet {

/// The properties of a body that were given, under the names of the filters' properties.
struct BodySettings {
  bool has(const std::string& property) const;
  void set(const std::string& property, double value) {
    numbers[property] = Eigen::VectorXd::Constant(1, value);
  }
  void remove(const std::string& property);
  /// Of all those that were given, but the body's name.
  std::vector<std::string> names() const;
  /// With no mesh, and none of the array's values. Throws an InputError for a bad setting.
  Body body() const;

  std::map<std::string, Eigen::VectorXd> numbers;
  ArrayChoice surfaceVelocity;
  std::string name;
};

/// Whether a property has an effect on a body that has this motion.
bool isUsedBy(Motion motion, const std::string& property);
/// Drops the settings that the Motion among them does not use.
void dropUnused(BodySettings& settings);
/// For settings of version 1, which has a value for every property: drops those values that stood
/// for "not given".
void upgradeFromVersion1(BodySettings& settings);

/// A body's own settings, with those of the solve that it lacks and that suit its motion.
BodySettings inherit(BodySettings own, const BodySettings& ofSolve);

/// Whether a setting was given a value that would change anything.
bool isNonzero(const BodySettings& settings, const std::string& property);
/// Tells the user that a setting does not suit a motion.
std::string unusedSettingText(const std::string& property, Motion motion);

/// The cell array that tells which settings a cell was given.
constexpr const char* kSettingsMark = "StokesBodyMark";

/// Marks a dataset, so that it carries its own motion into a solve.
void storeSettings(const BodySettings& settings, const DataArrays& data);
inline bool hasSettings(const DataArrays& data) { return data.fields->has("StokesBodyMotion"); }
/// Whether cells were given other settings than those that the dataset still has.
bool hasLostSettings(const DataArrays& data);
/// Those that `storeSettings` left, in this or an earlier release.
BodySettings loadSettings(const Arrays& data);
/// From the arrays whose names start with a prefix.
BodySettings readSettings(const Arrays& data, const std::string& prefix);

/// The names of the properties in which two settings differ.
std::vector<std::string> differences(const BodySettings& a, const BodySettings& b);

}  // namespace stokeslet
