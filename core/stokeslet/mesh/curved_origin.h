#pragma once

#include <memory>
#include <vector>

#include "stokeslet/mesh/piece.h"

namespace stokeslet {

/// How a curved surface came from the inputs' repaired meshes. It holds however the surface moves.
class CurvedOrigin {
 public:
  /// The repaired meshes, and the shape of each, which refers to it.
  struct Shapes {
    std::shared_ptr<const CombinedSurface> flat;
    std::vector<std::unique_ptr<Shape>> ofInput;
  };

  /// There is a piece for each cell, and for each input a place for each of its part's points.
  CurvedOrigin(std::shared_ptr<const Shapes> shapes, std::vector<Piece> pieces,
               std::vector<std::vector<ChartPlace>> places)
      : shapes_(std::move(shapes)), pieces_(std::move(pieces)), places_(std::move(places)) {}

  const CombinedSurface& flat() const { return *shapes_->flat; }
  /// The chart that a cell is part of, with the bends and doubts of the cell's own sides.
  Shape::Chart chartOf(int cell) const;

  /// From a field on an input's repaired mesh to one on its part of the curved surface.
  Vectors interpolate(int input, const Vectors& field) const {
    return shapes_->ofInput[input]->interpolate(field, places_[input]);
  }
  /// For each cell, about what was missed in a field on all the points that came that way.
  Vectors interpolationDoubts(const Vectors& field) const;

 private:
  std::shared_ptr<const Shapes> shapes_;
  std::vector<Piece> pieces_;
  std::vector<std::vector<ChartPlace>> places_;
};

/// The chart of a piece, with the bends and doubts of the piece's own sides.
Shape::Chart chartOfPiece(const Shape& shape, const Piece& piece);

}  // namespace stokeslet
