// Writes field samples, streamlines and fluxes as the arrays that users see.
#pragma once

#include "stokeslet/frontend/job.h"
#include "stokeslet/frontend/source.h"
#include "stokeslet/post/flux.h"
#include "stokeslet/post/streamlines.h"

namespace stokeslet {

void writeSamples(const FlowField::Samples& samples, bool pressure, bool gradient,
                  const Arrays& data);

/// `output` must have one VTK cell per streamline, and the streamlines' points in the same order.
void writeStreamlineArrays(const std::vector<Streamline>& lines, const Surface& surface, Job& job,
                           const DataArrays& output);

/// Removes duplicate triangles, since Gmsh lists a cell once for each of its groups. A triangle
/// with the opposite orientation is not a duplicate.
void dropRepeatedTriangles(Source& source);
Flux fluxThrough(const FlowField& field, const TriangleMesh& probe, int frame,
                 const Progress& progress);
void writeFlux(const Flux& flux, const Arrays& row);

}  // namespace stokeslet
