// The flow away from the surface, as the arrays that users get.
#pragma once

#include "stokeslet/field/flux.h"
#include "stokeslet/field/streamlines.h"
#include "stokeslet/transfer/job.h"
#include "stokeslet/transfer/source.h"

namespace stokeslet {

void writeSamples(const FlowField::Samples& samples, bool pressure, bool gradient,
                  const Arrays& data);

/// For a mesh with a cell for each line, and their points in that order.
void writeStreamlineArrays(const std::vector<Streamline>& lines, const Surface& surface, Job& job,
                           const DataArrays& output);

/// Gmsh lists a cell once for each of its groups. One that is wound the other way is another.
void dropRepeatedTriangles(Source& source);
Flux fluxThrough(const FlowField& field, const TriangleMesh& probe, int frame,
                 const Progress& progress);
void writeFlux(const Flux& flux, const Arrays& row);

}  // namespace stokeslet
