#pragma once

#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <string>

#include "binding/cut_mesh.h"
#include "stokeslet/adapt/adaptive.h"
#include "stokeslet/field/flow_field.h"
#include "stokeslet/motion/trajectory.h"
#include "stokeslet/transfer/inputs.h"

namespace stokeslet {

/// What one call leaves for later ones.
struct Kept {
  /// After a failure, which may have left them half made.
  void dropSetUps() {
    solver = std::make_unique<Solver>();
    fields.clear();
  }

  std::timed_mutex inUse;
  std::unique_ptr<Solver> solver = std::make_unique<Solver>();
  std::optional<Flow> flow;
  std::map<Fields, FlowField> fields;
  std::optional<Trajectory> trajectory;
  CellInputs inputs;  ///< of the trajectory
  Units units;
};

/// One call from Python, with copies of all that it was given.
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

using Tasks = std::map<std::string, void (*)(Call&)>;

Tasks solveTasks();
Tasks fieldTasks();
Tasks meshTasks();

}  // namespace stokeslet
