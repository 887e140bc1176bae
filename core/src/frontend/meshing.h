// The tasks that generate a mesh, or make one from a user's mesh.
#pragma once

#include "frontend/array_transfer.h"
#include "frontend/job.h"
#include "stokeslet/body.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The names of the tasks that `generateShape` does.
std::vector<std::string> shapeNames();
/// Meshes a sphere, a box or another standard shape, and records any exact shape in `fields`.
TriangleMesh generateShape(const std::string& name, const Settings& settings, const Arrays& fields);

/// A new mesh of a source, as a body, and how the source's arrays pass to it.
struct DerivedBody {
  Body body;
  ArrayTransfer transfer;
};

/// Remeshes the body that was made from `source`, and adds what had to be repaired to `repairs`.
DerivedBody runRemesh(const Source& source, const Body& body, const Settings& settings,
                      const Progress& progress, Job& job, Repairs& repairs);

/// Closes a channel, gives it its port conditions, and describes its ports in the table `ports`.
DerivedBody runChannel(const Source& wall, const Settings& settings, Job& job, const Table& ports);

/// A squirmer's slip velocity at the points of each connected component of a source.
Vectors runSquirmer(const Source& source, const Settings& settings);

}  // namespace stokeslet
