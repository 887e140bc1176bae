#pragma once

#include "stokeslet/motion/run_file.h"
#include "stokeslet/motion/trajectory.h"

namespace stokeslet {

/// About how much memory the fields of one frame take.
inline double fieldBytesOf(const Kinematics& kinematics) {
  return 80.0 * kinematics.triangleCount();
}

/// Takes the steps of a run with the trajectory's frame solver, or reads them from the file, and
/// gathers the frames and warnings.
void record(Trajectory& result, const TrajectoryOptions& timing, const Fluid& fluid, RunFile& file,
            bool keepsFramesIfCancelled, const Progress& progress);

}  // namespace stokeslet
