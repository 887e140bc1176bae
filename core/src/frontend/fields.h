// Writes field samples, streamlines and fluxes as the arrays that users see.
#pragma once

#include "fmm/layer_field.h"
#include "frontend/job.h"
#include "frontend/source.h"
#include "physics/flow.h"
#include "physics/physics.h"
#include "post/near_surface_extrapolation.h"
#include "stokeslet/flow_field.h"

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
