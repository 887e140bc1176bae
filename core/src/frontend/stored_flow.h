// Stores and loads a flow. A solved surface holds all the data that defines its flow, in the format
// that docs/solved-surface.md describes.
#pragma once

#include "frontend/source.h"
#include "physics/flow.h"

namespace stokeslet {

/// Adds the flow's arrays to those of its mesh.
void storeFlow(const Flow& flow, const DataArrays& surface);

/// Like `storeFlow`, but for a different output mesh, which has the force density `density` at its
/// points. The flow's own mesh and arrays are embedded in the field arrays.
void storeFlowBeside(const Flow& flow, const TriangleMesh& mesh, const Vectors& density,
                     const DataArrays& surface);

/// Throws an `InputError` unless the field arrays are those of a solved surface in a supported
/// format.
void requireSolved(const Arrays& fields);
/// Rebuilds the flow. Throws an `InputError` unless the source is a solved surface that is complete
/// and unchanged since the solve.
Flow loadFlow(const Source& source);

}  // namespace stokeslet
