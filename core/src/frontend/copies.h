// Makes many copies of one shape, and reads the arrays that give each copy its own loads.
#pragma once

#include "frontend/array_transfer.h"
#include "frontend/job.h"
#include "stokeslet/body.h"
#include "stokeslet/types.h"

namespace stokeslet {

/// The name of the cell array that makes each connected component of an input a separate body.
constexpr const char* kCopyId = "StokesCopyId";

/// Placed copies of a shape, as one mesh. They consist of the shape's triangles, or of its own
/// cells if any of those are curved.
struct PlacedCopies {
  /// Throws an `InputError` or a `SolveError` if there are too many.
  PlacedCopies(const Source& shape, std::vector<Placement> places);

  /// Adds the copies' own arrays. Call it after the transfer of the shape's arrays.
  void writeArrays(const DataArrays& output) const;
  /// Writes the arrays `Orientation` and `Scale`, with one tuple per copy.
  void writePlacements(const Arrays& data) const;

  std::vector<Placement> placements;
  CellMesh mesh;
  ArrayTransfer transfer;
  std::map<std::string, Eigen::MatrixXd> ownValues;  ///< cell arrays, with one tuple per copy
  std::optional<Periods> cell;                       ///< set for a periodic packing
};

/// These functions throw an `InputError` unless the shape is one connected surface. `arrays` holds
/// the arrays that the settings name, with one tuple per place.
PlacedCopies runCopies(const Source& shape, const Vectors& places, const Arrays& arrays,
                       const Settings& settings);
PlacedCopies runPacking(const Source& shape, const Settings& settings, const Progress& progress);

/// The message for a shape that has several pieces.
constexpr const char* kSeveralPieces =
    "The input has several pieces, and their copies would be solved as separate bodies. Give one "
    "connected surface.";

/// Reads the force, torque and density arrays into `body`, if the source has them.
void loadCopies(const Source& source, const Job& job, Body& body);

}  // namespace stokeslet
