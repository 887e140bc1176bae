#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "stokeslet/mesh/curved_origin.h"

namespace stokeslet {

/// The curved cells into which the inputs' shapes are cut, as they are refined.
class Layout {
 public:
  /// A piece, as a polynomial of the lowest order that fits it.
  struct Cell {
    Piece piece;
    CurvedCell curved;
    Vectors points;
    CellMap map;
  };

  /// `flat` is the inputs, combined. `fewCharts` has an entry for each; see Shape.
  Layout(const std::vector<SurfaceInput>& inputs, std::shared_ptr<const CombinedSurface> flat,
         const std::vector<bool>& fewCharts);

  int bodyCount() const { return flat().surface->bodyCount(); }
  /// Whether it is one body, with at most one closed surface.
  bool isOneSurface() const { return bodyCount() == 1 && flat().surface->shells().size() < 2; }
  int chartCount() const;
  int creaseSides() const;
  /// Whether many cells are as wide as a channel's wall. At degree 2 those miss nearly 1% of its
  /// flow.
  bool spansWalls() const;
  /// How many nodes the charts would have at a degree.
  double nodesAt(int degree) const;
  /// The highest of the charts', with kHighestOrder for those that are no polynomials.
  int highestOrder() const;

  /// The greatest mean doubt of a body's shape, over the radius of a ball of its area.
  double shapeDoubt() const;

  /// Makes a cell of each chart. `fit` is relative to its body's thickness.
  void start(int degree, double fit);
  /// Replaces each cell for which `partsOf` gives any. Returns whether there was one.
  bool refine(const std::function<std::vector<Piece>(int cell)>& partsOf);

  const std::vector<Cell>& cells() const { return cells_; }
  Shape::Chart chartOf(int cell) const {
    return chartOfPiece(*shapes_->ofInput[cells_[cell].piece.input], cells_[cell].piece);
  }
  int bodyOf(int cell) const {
    return flat().surface->bodyOfTriangle()[flatTriangleOf(cells_[cell].piece)];
  }
  int triangleCount() const;
  int nodeCount() const;

  std::shared_ptr<const CombinedSurface> surface() const;
  /// The same without its ties to the inputs.
  std::shared_ptr<const Surface> bareSurface() const;

 private:
  const CombinedSurface& flat() const { return *shapes_->flat; }
  int flatTriangleOf(const Piece& piece) const;
  void addCellsOf(const Piece& piece, int splits, std::vector<Cell>& cells) const;
  void addPart(int input, const Surface& surface, CombinedSurface& combined,
               std::vector<ChartPlace>& places) const;

  std::shared_ptr<const CurvedOrigin::Shapes> shapes_;
  std::vector<int> firstTriangle_;  // of each input in the flat surface
  std::vector<Cell> cells_;         // input by input
};

/// Cuts a cell in two across its length if it is long, and else in four.
std::vector<Piece> shrink(const Layout::Cell& cell);

/// A cell for each of the inputs' own, and long ones for a channel. A `degree` of 0 chooses by
/// their number, as if the inputs were `share` of the whole. Null if they would have more than
/// `mostNodes`.
std::shared_ptr<const CombinedSurface> curveSurface(const std::vector<SurfaceInput>& inputs,
                                                    std::shared_ptr<const CombinedSurface> flat,
                                                    int degree, double tolerance,
                                                    double mostNodes = kInfinity, double share = 1);

/// Throws an InputError unless it is 0, or one that users may choose.
void requireDegree(int degree);

}  // namespace stokeslet
