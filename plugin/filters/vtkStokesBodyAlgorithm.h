#pragma once

#include "vtkStokesAlgorithm.h"

namespace stokeslet {
struct BodySettings;
}

/// The base class of filters that have the properties of a body, such as its motion, applied loads
/// and geometry. Input array 0 is the surface velocity.
class vtkStokesBodyAlgorithm : public vtkStokesAlgorithm {
 public:
  vtkTypeMacro(vtkStokesBodyAlgorithm, vtkStokesAlgorithm);

  vtkSetMacro(SettingsVersion, int);
  vtkSetMacro(Motion, int);
  stokesSetOptionalMacro(Velocity);
  stokesSetOptionalMacro(AngularVelocity);
  stokesSetOptionalMacro(AppliedForce);
  stokesSetOptionalMacro(AppliedTorque);
  vtkSetVector3Macro(Gravity, double);
  stokesSetOptionalMacro(Density);
  vtkSetMacro(FluidDensity, double);
  vtkSetMacro(ParentBody, int);
  vtkSetVector3Macro(JointOrigin, double);
  vtkSetVector3Macro(JointAngularVelocity, double);
  vtkSetMacro(UseCentroid, bool);
  vtkSetVector3Macro(Center, double);
  vtkSetMacro(SplitBodies, int);
  vtkSetMacro(FluidSide, int);
  vtkSetMacro(Geometry, int);
  vtkSetMacro(FeatureAngle, double);

 protected:
  /// Returns only the settings that the user has given.
  stokeslet::BodySettings GetBodySettings();
  /// Whether the properties come from a state file of version 1, in which every property had a
  /// value.
  bool HasOldSettings() const { return SettingsVersion < 2; }

 private:
  int SettingsVersion = 2;
  int Motion = 5;
  std::vector<double> Velocity;
  std::vector<double> AngularVelocity;
  std::vector<double> AppliedForce;
  std::vector<double> AppliedTorque;
  double Gravity[3] = {};
  std::vector<double> Density;
  double FluidDensity = 0;
  int ParentBody = 0;
  double JointOrigin[3] = {};
  double JointAngularVelocity[3] = {};
  bool UseCentroid = true;
  double Center[3] = {};
  int SplitBodies = -1;
  int FluidSide = 0;
  int Geometry = 0;
  double FeatureAngle = 30;
};
