// Reads and writes a channel's ports: in the input of a solve, on the solved surface, and in
// tables.
#pragma once

#include <map>
#include <vector>

#include "estimate/error_estimate.h"
#include "frontend/source.h"
#include "stokeslet/body.h"
#include "stokeslet/solution.h"
#include "system/layer_solver.h"

namespace stokeslet {

/// The name of the cell array that labels each VTK cell with its port, or with `kNoPort`.
constexpr const char* kPortIds = "PortId";
/// The format version of a solved surface that has ports.
constexpr int kChannelFormat = 4;

/// Converts a flat list of (port number, value) pairs to a map. `property` names the list in error
/// messages.
std::map<int, double> valuesOfPorts(const std::vector<double>& pairs, const char* property);

/// Stores the body's ports in the arrays of a mesh that has the same triangles, so that the mesh
/// carries them into a solve.
void storeChannel(const Body& body, const DataArrays& data);
/// Reads what `storeChannel` stored. Does nothing if the source has no such arrays.
void loadChannel(const Source& source, Body& body);

/// These three functions store and restore the ports of a solved surface. They do nothing for a
/// surface without ports.
void storePortFlow(const Flow& flow, const DataArrays& surface);
void openStoredPorts(const DataArrays& data, const std::vector<int>& cellOfTriangle,
                     Surface& surface);
PortFlow loadPortFlow(const Arrays& data, const Surface& surface);

/// Writes one row per port, with its centre, normal and area.
void describePorts(const Surface& surface, const Table& table);
/// Like `describePorts`, but adds the flow rates, pressures and conductances of a solution.
void writePortTable(const Solution& solution, const Table& table);

}  // namespace stokeslet
