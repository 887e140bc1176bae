#include "vtkStokesBodyAlgorithm.h"

#include "frontend/body_settings.h"

stokeslet::BodySettings vtkStokesBodyAlgorithm::GetBodySettings() {
  using stokeslet::Vec3;
  stokeslet::BodySettings settings;
  for (const auto& [name, list] : {std::pair("Velocity", &Velocity),
                                   {"AngularVelocity", &AngularVelocity},
                                   {"AppliedForce", &AppliedForce},
                                   {"AppliedTorque", &AppliedTorque},
                                   {"Density", &Density}}) {
    if (!list->empty())
      settings.numbers[name] = Eigen::VectorXd::Map(list->data(), stokeslet::count(*list));
  }
  // The other properties count as given if they differ from their defaults.
  for (const auto& [name, vector] : {std::pair<const char*, double*>("Gravity", Gravity),
                                     {"JointOrigin", JointOrigin},
                                     {"JointAngularVelocity", JointAngularVelocity}}) {
    if (Vec3(vector) != Vec3::Zero()) settings.numbers[name] = Vec3(vector);
  }
  const auto setUnless = [&](const char* name, double value, double usual) {
    if (value != usual) settings.set(name, value);
  };
  setUnless("Motion", Motion, static_cast<int>(stokeslet::Motion::Automatic));
  setUnless("FluidDensity", FluidDensity, 0);
  setUnless("ParentBody", ParentBody, 0);
  setUnless("SplitBodies", SplitBodies, -1);
  setUnless("FluidSide", FluidSide, 0);
  setUnless("Geometry", Geometry, 0);
  setUnless("FeatureAngle", FeatureAngle, stokeslet::kFeatureAngle);
  if (!UseCentroid) settings.numbers["Center"] = Vec3(Center);
  settings.surfaceVelocity = GetChosenArray(0);
  if (HasOldSettings()) upgradeFromVersion1(settings);
  // This call validates the settings, and throws if one is invalid.
  settings.body();
  return settings;
}
