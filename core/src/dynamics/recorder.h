// The main loop of a trajectory.
#pragma once

#include "dynamics/kinematics.h"
#include "dynamics/run_file.h"
#include "scene/scene.h"
#include "stokeslet/trajectory.h"

namespace stokeslet {

/// The approximate memory, in bytes, that the fields of one frame take.
inline double fieldBytesOf(const Kinematics& kinematics) {
  return 80.0 * kinematics.scene()->triangleCount();
}

/// Takes the time steps of a run with the trajectory's frame solver, or replays them from the run
/// file, and collects the frames and warnings in `result`.
void record(Trajectory& result, const TrajectoryOptions& timing, const Fluid& fluid, RunFile& file,
            bool keepsFramesIfCancelled, const Progress& progress);

}  // namespace stokeslet
