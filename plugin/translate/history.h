#pragma once

#include "stokeslet/motion/trajectory.h"
#include "translate/bodies.h"

class vtkPolyData;
class vtkTable;

namespace stokeslet {

/// A row for each body in each frame.
void writeHistory(const Trajectory& trajectory, const BodyInputs& inputs, Request& request,
                  vtkTable& table);
/// A line through each body's centres.
void writePaths(const Trajectory& trajectory, vtkPolyData& output);
/// A vertex for each.
void writeContacts(const std::vector<Contact>& contacts, const Units& units, vtkPolyData& output);

}  // namespace stokeslet
