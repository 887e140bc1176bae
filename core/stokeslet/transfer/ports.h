// A channel's ports: on its way into a solve, on the solved surface, and in tables.
#pragma once

#include <map>
#include <vector>

#include "stokeslet/results/solution.h"
#include "stokeslet/transfer/source.h"

namespace stokeslet {

constexpr const char* kPortIds = "PortId";
/// Of a solved surface that has ports.
constexpr int kChannelFormat = 4;

/// From pairs of a port's number and a value, which is what `property` holds.
std::map<int, double> valuesOfPorts(const std::vector<double>& pairs, const char* property);

/// Marks a mesh that has the body's triangles, so that it carries its ports into a solve.
void storeChannel(const Body& body, const DataArrays& data);
/// Does nothing unless the source is so marked.
void loadChannel(const Source& source, Body& body);

/// These do nothing for a surface without ports.
void storePortFlow(const Flow& flow, const DataArrays& surface);
void openStoredPorts(const DataArrays& data, const std::vector<int>& cellOfTriangle,
                     Surface& surface);
PortFlow loadPortFlow(const Arrays& data, const Surface& surface);

/// A row a port, with where it is.
void describePorts(const Surface& surface, const Table& table);
/// The same with what a solve found.
void writePortTable(const Solution& solution, const Table& table);

/// Labels each cell with its port, or with kNoPort.
void addPortIds(const DataArrays& data, const std::vector<int>& ids);

}  // namespace stokeslet
