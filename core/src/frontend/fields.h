// Evaluates field samples, streamlines and fluxes, and writes them as the arrays that users see.
#pragma once

#include "fmm/layer_field.h"
#include "frontend/job.h"
#include "frontend/source.h"
#include "physics/physics.h"
#include "post/near_surface_extrapolation.h"
#include "stokeslet/flow_field.h"

namespace stokeslet {

/// The fields that `ComputePressure` and `ComputeGradient` ask for.
Fields fieldsOf(const Settings& settings);
/// The frame of reference as the core numbers it: `kLabFrame`, or the index of a body.
int frameOf(const Settings& settings);

void writeSamples(const FlowField::Samples& samples, const Settings& settings, const Arrays& data);

/// Traces streamlines, writes their point and cell arrays, and returns them as polylines.
CellMesh runStreamlines(const FlowField& field, const Vectors& seeds, const Settings& settings,
                        Job& job, const Arrays& points, const Arrays& cells);

/// Removes duplicate triangles, since Gmsh lists a cell once for each of its groups. A triangle
/// with the opposite orientation is not a duplicate.
void dropRepeatedTriangles(Source& source);
Flux fluxThrough(const FlowField& field, const TriangleMesh& probe, const Settings& settings,
                 const Progress& progress);
void writeFlux(const Flux& flux, const Arrays& row);

}  // namespace stokeslet
