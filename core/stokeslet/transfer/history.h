#pragma once

#include "stokeslet/motion/trajectory.h"
#include "stokeslet/transfer/inputs.h"

namespace stokeslet {

/// For TrajectoryOptions: a front end solves other frames again when it shows them.
constexpr double kFieldBytes = 24e6;

/// A row for each body in each frame.
void writeHistory(const Trajectory& trajectory, const Inputs& inputs, double viscosity, Job& job,
                  const Table& table);
/// A tuple for each.
void writeContactArrays(const std::vector<Contact>& contacts, const Units& units,
                        const Arrays& arrays);

}  // namespace stokeslet
