#pragma once

#include "stokeslet/problem/body.h"
#include "stokeslet/transfer/arrays.h"

namespace stokeslet {

/// What the motion properties say: a body without its mesh.
struct BodySettings {
  Body body;
  ArrayChoice surfaceVelocity;
  std::string name;
};

/// The cell array that tells which settings a cell was given.
constexpr const char* kSettingsMark = "StokesBodyMark";

/// Marks a dataset, so that it carries its own motion into a solve.
void storeSettings(const BodySettings& settings, const DataArrays& data);
inline bool hasSettings(const DataArrays& data) { return data.fields->has("StokesBodyMotion"); }
/// Whether cells were given other settings than those that the dataset still has.
bool hasLostSettings(const DataArrays& data);
BodySettings loadSettings(const Arrays& data, const Body& defaults);

/// The names of the properties in which two settings differ.
std::vector<std::string> differences(const BodySettings& a, const BodySettings& b);

}  // namespace stokeslet
