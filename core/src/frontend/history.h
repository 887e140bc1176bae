// Writes a trajectory's history table and its contacts.
#pragma once

#include "dynamics/contact.h"
#include "dynamics/kinematics.h"
#include "frontend/inputs.h"
#include "stokeslet/trajectory.h"

namespace stokeslet {

/// Writes one row for each body in each frame.
void writeHistory(const Trajectory& trajectory, const Inputs& inputs, double viscosity, Job& job,
                  const Table& table);
/// Writes the force and the two body indices of each contact.
void writeContactArrays(const std::vector<Contact>& contacts, const Units& units,
                        const Arrays& arrays);

}  // namespace stokeslet
