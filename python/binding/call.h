// The state of one call from Python, and the state that lasts from one call to the next.
#pragma once

#include <map>
#include <mutex>
#include <optional>

#include "adapt/refinement.h"
#include "binding/data.h"
#include "dynamics/contact.h"
#include "dynamics/kinematics.h"
#include "fmm/layer_field.h"
#include "frontend/inputs.h"
#include "physics/periodic/permeability.h"
#include "post/near_surface_extrapolation.h"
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
  Inputs inputs;                      ///< the inputs of `trajectory`
  Method method = Method::Automatic;  ///< the method of `trajectory`
  Units units;
};

/// One call from Python.
struct Call : Job {
  /// It uses all threads if `threadLimit` is 0.
  Call(std::shared_ptr<Kept> state, int threadLimit)
      : kept(std::move(state)), threads(threadLimit) {
    unusedSettings = Unused::Refuse;
  }

  /// These functions return a result whose arrays are labelled with `units` when the task ends.
  MeshData newMesh() { return labelled.emplace_back(); }
  Table newTable() {
    const MeshData data = newMesh();
    return {data.pointData, data.fields};
  }

  std::shared_ptr<Kept> kept;
  int threads;
  std::vector<MeshData> labelled;
};

/// Runs a task with the call's thread count. Up to ten times a second it calls `goesOn` on this
/// thread with the fraction done, and throws `Cancelled` if that returns false. Any other failure
/// is an `InputError` or a `SolveError`.
void attempt(Call& call, const std::function<void()>& task,
             const std::function<bool(double)>& goesOn);

}  // namespace stokeslet
