#pragma once

#include <array>
#include <vector>

#include "geometry/curved/shape.h"

namespace stokeslet {

/// The part of a chart that becomes one element. The mesh need not be conforming, since the density
/// may be discontinuous.
struct SubElement {
  int input = 0;
  int chart = 0;
  CellForm form;    ///< the element type and the degree of the density
  Outline outline;  ///< its corners, in the chart's reference coordinates
  /// For each side, the chart's side that it lies on, or −1.
  std::array<int, 4> sides{0, 1, 2, 3};
  double fit = 0;  ///< the tolerance on the distance between the element and the shape

  ChartPoint placeAt(const Vec2& place) const { return {chart, outline * form.blendAt(place)}; }

  /// Splits off a strip along a side, whose width is `fraction` of the sub-element's. The strip is
  /// the first of the two parts.
  std::vector<SubElement> cutAlong(int side, double fraction) const;
  /// Bisects a triangle from the midpoint of a side to the opposite corner.
  std::vector<SubElement> cutAcross(int side) const;
  std::vector<SubElement> quarters() const;
};

}  // namespace stokeslet
