// The geometry of each input as an atlas of charts, from which curved elements are cut.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "geometry/mesh/combine.h"

namespace stokeslet {

/// A point on one of a shape's charts, in reference coordinates.
struct ChartPoint {
  int chart = 0;
  Vec2 place = Vec2::Zero();
};

/// The curved surface that one input represents, as a set of charts: smooth maps from reference
/// elements, with normals that point into the fluid. Fields are 3 × n arrays on the points of the
/// input's repaired mesh. The shape keeps a reference to that mesh, which must outlive it.
class Shape {
 public:
  struct Chart {
    int corners = 3;
    int order = 0;     ///< the polynomial order of its map, or 0 if the map is not polynomial
    int triangle = 0;  ///< a triangle of the repaired mesh that lies on the chart
    /// For side k, which starts at corner k: the angle in radians by which the surface bends there
    /// if the side is a crease, π at a free boundary, and otherwise 0.
    std::array<double, 4> bends{};
    double heightUncertainty = 0;  ///< the mean uncertainty of the shape along its normal
    /// For each side, the mean uncertainty in how far the true shape extends beyond it.
    std::array<double, 4> reachUncertainties{};
    bool spansWall = false;  ///< whether it spans a channel wall from one corner to the next
    /// For each side on a periodic edge, a bit for each axis along which the matching side is one
    /// period further on.
    std::array<int, 4> lowFaces{};
  };

  virtual ~Shape() = default;

  const std::vector<Chart>& charts() const { return charts_; }
  virtual Vec3 pointAt(const ChartPoint& at) const = 0;
  /// The point of the repaired mesh that corresponds to the chart point `at`, whose position is
  /// `point`.
  virtual SurfacePoint onMesh(const ChartPoint& at, const Vec3& point) const = 0;
  virtual Vectors interpolate(const Vectors& field,
                              const std::vector<ChartPoint>& places) const = 0;
  /// For each chart, an estimate of the mean error of `interpolate`.
  virtual Vectors interpolationUncertainties(const Vectors& field) const = 0;

 protected:
  std::vector<Chart> charts_;
};

/// Whether an input has Lagrange elements, and its repair has left them intact.
bool keepsCells(const SurfaceInput& input, const RepairedMesh& part);
/// Whether `keepsCells` holds for any input whose elements are not all flat.
bool hasCurvedCells(const std::vector<SurfaceInput>& inputs, const CombinedSurface& combined);

// An input's shape comes from the first of the following functions that applies. With `fewCharts`
// there may be far fewer charts than mesh triangles, and the charts then do not resolve fields that
// vary from triangle to triangle.

/// The shape of the input's Lagrange elements. It is null unless `keepsCells` holds.
std::unique_ptr<Shape> shapeOfCells(const SurfaceInput& input, const RepairedMesh& part);
/// The `SmoothSurface` of a channel, with its flat faces divided anew to suit the channel's width.
/// It is null unless the input is a channel.
std::unique_ptr<Shape> channelShape(const SurfaceInput& input, const RepairedMesh& part,
                                    bool fewCharts);
/// The input's analytic `KnownShape`. It is null unless there is one and the points fit it.
std::unique_ptr<Shape> exactShape(const SurfaceInput& input, const RepairedMesh& part,
                                  bool fewCharts);
/// The `SmoothSurface` through the input's points.
std::unique_ptr<Shape> reconstructedShape(const SurfaceInput& input, const RepairedMesh& part,
                                          bool fewCharts);

}  // namespace stokeslet
