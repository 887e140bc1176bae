#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "geometry/curved/curved_origin.h"

namespace stokeslet {

/// The hp mesh: the curved elements into which the inputs' shapes are divided. Refinement may split
/// an element or change its degree.
class HpMesh {
 public:
  /// A sub-element, approximated by a polynomial of the lowest order that fits it.
  struct Cell {
    SubElement subElement;
    CurvedCell curved;
    Vectors points;
    CellMap map;
  };

  /// `flat` is the result of `combine` for the inputs. `fewCharts` has an entry for each input: see
  /// shape.h.
  HpMesh(const std::vector<SurfaceInput>& inputs, std::shared_ptr<const CombinedSurface> flat,
         const std::vector<bool>& fewCharts);

  int bodyCount() const { return flat().surface->bodyCount(); }
  /// Whether the mesh is a single body with at most one closed surface.
  bool isOneSurface() const { return bodyCount() == 1 && flat().surface->shells().size() < 2; }
  int chartCount() const;
  /// The number of chart sides that lie on creases.
  int creaseSides() const;
  /// Whether many elements span the full width of a channel wall. At degree 2, such elements miss
  /// nearly 1% of the channel's flow rate.
  bool spansWalls() const;
  /// The number of collocation nodes with one element of the given degree on each chart.
  double nodesAt(int degree) const;
  /// The highest geometric order of any chart. A non-polynomial chart counts as `kHighestOrder`.
  int highestOrder() const;

  /// The largest mean geometric uncertainty of any body, divided by the radius of a sphere with
  /// that body's area.
  double shapeUncertainty() const;

  /// Builds the initial mesh, with one element per chart unless the geometry needs more. `fit` is
  /// the geometric tolerance, relative to each body's thickness.
  void start(int degree, double fit);
  /// Replaces each element by the sub-elements that `partsOf` returns, if it returns any. Returns
  /// whether any element was replaced.
  bool refine(const std::function<std::vector<SubElement>(int cell)>& partsOf);

  const std::vector<Cell>& cells() const { return cells_; }
  Shape::Chart chartOf(int cell) const {
    return chartOfSubElement(*shapes_->ofInput[cells_[cell].subElement.input],
                             cells_[cell].subElement);
  }
  int bodyOf(int cell) const {
    return flat().surface->bodyOfTriangle()[flatTriangleOf(cells_[cell].subElement)];
  }
  int triangleCount() const;
  int nodeCount() const;

  /// The surface of the current elements, with its maps to and from the inputs.
  std::shared_ptr<const CombinedSurface> surface() const;
  /// The surface of the current elements, without the maps to and from the inputs.
  std::shared_ptr<const Surface> bareSurface() const;

 private:
  const CombinedSurface& flat() const { return *shapes_->flat; }
  int flatTriangleOf(const SubElement& subElement) const;
  void addCellsOf(const SubElement& subElement, int splits, std::vector<Cell>& cells) const;
  void addPart(int input, const Surface& surface, CombinedSurface& combined,
               std::vector<ChartPoint>& places) const;

  std::shared_ptr<const CurvedOrigin::Shapes> shapes_;
  std::vector<int> firstTriangle_;  // the index of each input's first triangle in the flat surface
  std::vector<Cell> cells_;         // ordered by input
};

/// Splits an elongated element in two across its length, and any other element in four.
std::vector<SubElement> shrink(const HpMesh::Cell& cell);

/// Builds a curved surface with an element for each of the inputs' own elements, and long elements
/// for a channel. A `degree` of 0 chooses the degree from the number of elements, as if the inputs
/// were the fraction `share` of the whole problem. Returns null if there would be more than
/// `mostNodes` nodes.
std::shared_ptr<const CombinedSurface> curveSurface(const std::vector<SurfaceInput>& inputs,
                                                    std::shared_ptr<const CombinedSurface> flat,
                                                    int degree, double tolerance,
                                                    double mostNodes = kInfinity, double share = 1);

/// Throws an InputError unless the degree is 0 (automatic) or between 2 and `kHighestDegree`.
void requireDegree(int degree);

}  // namespace stokeslet
