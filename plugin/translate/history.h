// Writes a trajectory's paths and contacts as VTK polydata.
#pragma once

#include "frontend/history.h"

class vtkPolyData;

namespace stokeslet {

/// Writes a polyline through each body's successive centres.
void writePaths(const Trajectory& trajectory, vtkPolyData& output);
/// Writes a vertex for each contact.
void writeContacts(const std::vector<Contact>& contacts, const Units& units, vtkPolyData& output);

}  // namespace stokeslet
