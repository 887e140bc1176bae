#pragma once

#include "stokeslet/problem/body.h"
#include "translate/arrays.h"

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
void storeSettings(const BodySettings& settings, vtkDataSet& data);
inline bool hasSettings(vtkDataSet& data) {
  return data.GetFieldData()->HasArray("StokesBodyMotion") != 0;
}
/// Whether cells were given other settings than those that the dataset still has.
bool hasLostSettings(vtkDataSet& data);
BodySettings loadSettings(vtkFieldData* data, const Body& defaults);

/// The names of the properties in which two settings differ.
std::vector<std::string> differences(const BodySettings& a, const BodySettings& b);

}  // namespace stokeslet
