#pragma once

#include "stokeslet/mesh/placement.h"
#include "stokeslet/problem/body.h"
#include "stokeslet/transfer/job.h"
#include "stokeslet/transfer/source.h"

namespace stokeslet {

/// Arrays by which the pieces of one input are bodies, each with loads and a density of its own.
constexpr const char* kCopyId = "StokesCopyId";
constexpr const char* kOwnForce = "StokesForce";
constexpr const char* kOwnTorque = "StokesTorque";
constexpr const char* kOwnDensity = "StokesDensity";

/// Reads those arrays, if the source has any.
void loadCopies(const Source& source, const Job& job, Body& body);

/// Each throws an InputError or a SolveError unless the shape can be copied.
void requireOnePiece(const Source& shape, int blocks = 1);
void requireRoomForCopies(const TriangleMesh& shape, int copies);

/// A tuple for each.
void writePlacements(const std::vector<Placement>& placements, const Arrays& data);

}  // namespace stokeslet
