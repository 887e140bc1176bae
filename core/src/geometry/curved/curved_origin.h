#pragma once

#include <memory>
#include <vector>

#include "geometry/curved/sub_element.h"

namespace stokeslet {

/// Maps a surface of curved elements back to the repaired input meshes from which it was built.
/// Each input has a `Shape`, which is an atlas of charts (smooth parametric patches), and each
/// element is a piece of one chart. The map stays valid when the surface moves.
class CurvedOrigin {
 public:
  /// The repaired meshes, and for each a `Shape`, which keeps a reference to its mesh.
  struct Shapes {
    std::shared_ptr<const CombinedSurface> flat;
    std::vector<std::unique_ptr<Shape>> ofInput;
  };

  /// `subElements` has an entry for each element. `places` has, for each input, the chart
  /// coordinates of each point in that input's part of the surface.
  CurvedOrigin(std::shared_ptr<const Shapes> shapes, std::vector<SubElement> subElements,
               std::vector<std::vector<ChartPoint>> places)
      : shapes_(std::move(shapes)),
        subElements_(std::move(subElements)),
        places_(std::move(places)) {}

  /// The repaired input meshes, as one surface of flat triangles.
  const CombinedSurface& flat() const { return *shapes_->flat; }
  /// `chartOfSubElement` for the element with the index `cell`.
  Shape::Chart chartOf(int cell) const;

  /// Interpolates a field from an input's repaired mesh to its part of the curved surface.
  Vectors interpolate(int input, const Vectors& field) const {
    return shapes_->ofInput[input]->interpolate(field, places_[input]);
  }
  /// For each element, an estimate of the error that `interpolate` made in a field. `field` holds
  /// the interpolated values at all the points of the surface.
  Vectors interpolationUncertainties(const Vectors& field) const;

 private:
  std::shared_ptr<const Shapes> shapes_;
  std::vector<SubElement> subElements_;
  std::vector<std::vector<ChartPoint>> places_;
};

/// The properties of the chart that contains a sub-element, restricted to the sub-element. A side
/// that lies on the chart's boundary inherits the crease angle, the periodic faces and the shape
/// uncertainty of that boundary. A side in the chart's interior has zeros.
Shape::Chart chartOfSubElement(const Shape& shape, const SubElement& subElement);

}  // namespace stokeslet
