#pragma once

#include <array>
#include <vector>

#include "stokeslet/mesh/shape.h"

namespace stokeslet {

/// A part of a chart that is to be one cell. Neighbours need not match, since the density may jump.
struct Piece {
  int input = 0;
  int chart = 0;
  CellForm form;    ///< of the density
  Outline outline;  ///< on the chart
  /// For each side, the chart's side that it lies on, or −1.
  std::array<int, 4> sides{0, 1, 2, 3};
  double fit = 0;  ///< how far the cell may lie from the shape

  ChartPlace placeAt(const Vec2& place) const { return {chart, outline * form.blendAt(place)}; }

  /// Cuts off a strip along a side, which takes that fraction of the way across. It comes first.
  std::vector<Piece> cutAlong(int side, double fraction) const;
  /// Cuts a triangle from the middle of a side to the corner across from it.
  std::vector<Piece> cutAcross(int side) const;
  std::vector<Piece> quarters() const;
};

}  // namespace stokeslet
