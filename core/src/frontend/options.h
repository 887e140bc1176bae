// Converts a user's settings to the core's structs.
#pragma once

#include "dynamics/contact.h"
#include "dynamics/kinematics.h"
#include "fmm/layer_field.h"
#include "frontend/arrays.h"
#include "frontend/job.h"
#include "geometry/remesh/remesh.h"
#include "physics/physics.h"
#include "post/near_surface_extrapolation.h"
#include "stokeslet/flow_field.h"
#include "stokeslet/shapes.h"
#include "stokeslet/trajectory.h"
#include "stokeslet/types.h"
#include "study/convergence.h"

namespace stokeslet {

/// All the core's structs whose members the table of settings sets, in the solver's units.
struct Options {
  Body body;
  Fluid fluid;
  SolveOptions solve;
  TrajectoryOptions timing;
  StreamlineOptions tracing;
  Helix helix;
  Packing packing;
  RemeshOptions remesh;
  ExactSolution exact;
  ConvergenceStudy study;

  // `fluid.wall` and `fluid.cell` are made from these members.
  bool hasWall = false;
  Vec3 wallOrigin = Vec3::Zero();
  Vec3 wallNormal = Vec3::UnitZ();
  bool isPeriodic = false;
  PeriodicCell cell;
};

/// The units that the setting `LengthUnit` names.
inline Units unitsOf(const Settings& settings) {
  return Units(static_cast<LengthUnit>(settings.integer("LengthUnit")));
}

inline Method methodOf(const Settings& settings) {
  return static_cast<Method>(settings.integer("Method"));
}

/// Throws an `InputError` if a value does not fit its setting.
Options optionsOf(const Settings& settings, const Units& units = Units());

/// Reports each given setting that another setting has switched off. Those of bodies are left to
/// `Inputs::checkUse`.
void reportSwitchedOff(const Settings& settings, Job& job);

/// Stores and loads those settings of the fluid that a solved surface records.
void storeFluidSettings(const Fluid& fluid, const Arrays& fields);
Fluid loadFluidSettings(const Arrays& fields);

}  // namespace stokeslet
