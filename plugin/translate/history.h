#pragma once

#include "stokeslet/transfer/history.h"

class vtkPolyData;

namespace stokeslet {

/// A line through each body's centres.
void writePaths(const Trajectory& trajectory, vtkPolyData& output);
/// A vertex for each.
void writeContacts(const std::vector<Contact>& contacts, const Units& units, vtkPolyData& output);

}  // namespace stokeslet
