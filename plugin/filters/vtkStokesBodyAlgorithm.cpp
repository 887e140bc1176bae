#include "vtkStokesBodyAlgorithm.h"

#include "translate/bodies.h"

stokeslet::BodySettings vtkStokesBodyAlgorithm::GetBodySettings() {
  using stokeslet::Vec3;
  stokeslet::Body body;
  body.motion = toEnum(Motion, stokeslet::Motion::Attached, "Motion");
  body.velocity = Vec3(Velocity);
  body.angularVelocity = Vec3(AngularVelocity);
  body.appliedForce = Vec3(AppliedForce);
  body.appliedTorque = Vec3(AppliedTorque);
  body.gravity = Vec3(Gravity);
  body.density = Density;
  body.fluidDensity = FluidDensity;
  body.parent = ParentBody;
  body.jointOrigin = Vec3(JointOrigin);
  body.jointAngularVelocity = Vec3(JointAngularVelocity);
  if (!UseCentroid) body.center = Vec3(Center);
  body.split = SplitBodies;
  body.fluidSide = toEnum(FluidSide, stokeslet::FluidSide::Inside, "FluidSide");
  body.geometry = toEnum(Geometry, stokeslet::Geometry::Facets, "Geometry");
  body.featureAngle = FeatureAngle;
  return {body, GetChosenArray(0), ""};
}
