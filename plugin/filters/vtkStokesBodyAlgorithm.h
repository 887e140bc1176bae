#pragma once

#include "vtkStokesAlgorithm.h"

namespace stokeslet {
struct BodySettings;
}

/// Has the properties that make a surface a body. Input array 0 is the surface velocity.
class vtkStokesBodyAlgorithm : public vtkStokesAlgorithm {
 public:
  vtkTypeMacro(vtkStokesBodyAlgorithm, vtkStokesAlgorithm);

  vtkSetMacro(Motion, int);
  vtkSetVector3Macro(Velocity, double);
  vtkSetVector3Macro(AngularVelocity, double);
  vtkSetVector3Macro(AppliedForce, double);
  vtkSetVector3Macro(AppliedTorque, double);
  vtkSetVector3Macro(Gravity, double);
  vtkSetMacro(Density, double);
  vtkSetMacro(FluidDensity, double);
  vtkSetMacro(ParentBody, int);
  vtkSetVector3Macro(JointOrigin, double);
  vtkSetVector3Macro(JointAngularVelocity, double);
  vtkSetMacro(UseCentroid, bool);
  vtkSetVector3Macro(Center, double);
  vtkSetMacro(SplitBodies, bool);
  vtkSetMacro(FluidSide, int);
  vtkSetMacro(Geometry, int);
  vtkSetMacro(FeatureAngle, double);

 protected:
  stokeslet::BodySettings GetBodySettings();

 private:
  int Motion = 0;
  double Velocity[3] = {1, 0, 0};
  double AngularVelocity[3] = {};
  double AppliedForce[3] = {};
  double AppliedTorque[3] = {};
  double Gravity[3] = {};
  double Density = 0;
  double FluidDensity = 0;
  int ParentBody = 0;
  double JointOrigin[3] = {};
  double JointAngularVelocity[3] = {};
  bool UseCentroid = true;
  double Center[3] = {};
  bool SplitBodies = false;
  int FluidSide = 0;
  int Geometry = 0;
  double FeatureAngle = 30;
};
