// Arrays and checks for an input that consists of many copies of one shape.
#pragma once

#include "frontend/job.h"
#include "frontend/source.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/body.h"
#include "stokeslet/channel.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The names of the arrays that make each connected component of an input a separate body, with its
/// own loads and density.
constexpr const char* kCopyId = "StokesCopyId";
constexpr const char* kOwnForce = "StokesForce";
constexpr const char* kOwnTorque = "StokesTorque";
constexpr const char* kOwnDensity = "StokesDensity";

/// Reads the force, torque and density arrays into `body`, if the source has them.
void loadCopies(const Source& source, const Job& job, Body& body);

/// These checks throw an `InputError` or a `SolveError` unless the shape can be copied.
void requireOnePiece(const Source& shape, int blocks = 1);
void requireRoomForCopies(const TriangleMesh& shape, int copies);

/// Writes the arrays `Orientation` and `Scale`, with one tuple per placement.
void writePlacements(const std::vector<Placement>& placements, const Arrays& data);

}  // namespace stokeslet
