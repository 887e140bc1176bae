// A solved surface holds all that defines its flow. docs/solved-surface.md gives the format.
#pragma once

#include "stokeslet/problem/flow.h"
#include "stokeslet/transfer/source.h"

namespace stokeslet {

/// Adds the flow's arrays to those of its mesh.
void storeFlow(const Flow& flow, const DataArrays& surface);

/// The same for another mesh, which shows the flow's force density at its points. The flow's own
/// mesh and arrays go in the field arrays.
void storeFlowBeside(const Flow& flow, const TriangleMesh& mesh, const Vectors& density,
                     const DataArrays& surface);

/// Throws an InputError unless these are of a solved surface, in a format that we read.
void requireSolved(const Arrays& fields);
/// The same unless it is also whole, and as it was solved.
Flow loadFlow(const Source& source);

}  // namespace stokeslet
