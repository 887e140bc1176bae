// A channel's ports: on its way into a solve, on the solved surface, and in tables.
#pragma once

#include <vtkTable.h>

#include <map>
#include <vector>

#include "stokeslet/results/solution.h"
#include "translate/triangles.h"

namespace stokeslet {

struct Body;

/// From pairs of a port's number and a value, which is what `property` holds.
std::map<int, double> valuesOfPorts(const std::vector<double>& pairs, const char* property);

/// Marks polydata that has the body's triangles, so that it carries its ports into a solve.
void storeChannel(const Body& body, vtkPolyData& data);
/// Does nothing unless the source is so marked.
void loadChannel(const Triangulated& source, Body& body);

/// These do nothing for a surface without ports.
void storePortFlow(const Flow& flow, vtkPolyData& surface);
void openStoredPorts(vtkDataSet& data, const std::vector<vtkIdType>& cellOfTriangle,
                     Surface& surface);
PortFlow loadPortFlow(vtkFieldData* data, const Surface& surface);

/// A row a port, with where it is.
void describePorts(const Surface& surface, vtkTable& table);
/// The same with what a solve found.
void writePortTable(const Solution& solution, vtkTable& table);

}  // namespace stokeslet
