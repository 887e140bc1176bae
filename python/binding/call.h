// The state of one call from Python, and the tables of tasks that it can run.
#pragma once

#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <string>

#include "adapt/refinement.h"
#include "binding/cut_mesh.h"
#include "dynamics/contact.h"
#include "dynamics/kinematics.h"
#include "fmm/layer_field.h"
#include "frontend/inputs.h"
#include "physics/flow.h"
#include "physics/periodic/permeability.h"
#include "physics/physics.h"
#include "post/near_surface_extrapolation.h"
#include "solve/forward.h"
#include "solve/resistance.h"
#include "stokeslet/errors.h"
#include "stokeslet/flow_field.h"
#include "stokeslet/solver.h"
#include "stokeslet/trajectory.h"

namespace stokeslet {

/// The state that is cached between calls.
struct Kept {
  /// Discards the cached set-ups. Call it after a failure, which may have left them incomplete.
  void dropSetUps() {
    solver = std::make_unique<Solver>();
    fields.clear();
  }

  std::timed_mutex inUse;
  std::unique_ptr<Solver> solver = std::make_unique<Solver>();
  std::optional<Flow> flow;
  std::map<Fields, FlowField> fields;
  std::optional<Trajectory> trajectory;
  CellInputs inputs;  ///< the inputs of `trajectory`
  Units units;
};

/// One call from Python, with copies of all its arguments.
struct Call : Job {
  Call(std::vector<Data> meshes, Data::Store given, Kept& state)
      : inputs(std::move(meshes)), settings(std::move(given)), kept(state) {
    refusesUnusedSettings = true;
  }

  const Data& newOutput() { return outputs.emplace_back(); }

  std::vector<Data> inputs;
  Settings settings;
  Kept& kept;
  std::deque<Data> outputs;
};

/// The task functions, keyed by the names that Python passes.
using Tasks = std::map<std::string, void (*)(Call&)>;

Tasks solveTasks();
Tasks fieldTasks();
Tasks meshTasks();

}  // namespace stokeslet
