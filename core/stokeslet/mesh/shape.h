#pragma once

#include <array>
#include <memory>
#include <vector>

#include "stokeslet/mesh/combine.h"

namespace stokeslet {

/// A place on one of a shape's charts.
struct ChartPlace {
  int chart = 0;
  Vec2 place = Vec2::Zero();
};

/// The curved surface that one input stands for, as smooth maps from reference cells that face the
/// fluid. Fields are 3 × n on the points of the input's repaired mesh, to which it refers.
class Shape {
 public:
  struct Chart {
    int corners = 3;
    int order = 0;     ///< of its map, or 0 if that is no polynomial
    int triangle = 0;  ///< one of the repaired mesh that lies on it
    /// For each side from its corner on: the angle in radians by which the surface bends there if
    /// that is a crease, with π for a rim, and else 0.
    std::array<double, 4> bends{};
    double heightDoubt = 0;               ///< how far the true shape may be, on average
    std::array<double, 4> reachDoubts{};  ///< the same for how far it goes on beyond each side
    bool spansWall = false;               ///< from one corner of a channel to the next
    /// For each side on a seam, a bit for each axis along which its mate is a period further on.
    std::array<int, 4> lowFaces{};
  };

  virtual ~Shape() = default;

  const std::vector<Chart>& charts() const { return charts_; }
  virtual Vec3 pointAt(const ChartPlace& at) const = 0;
  /// Where a place, which is at `point`, lies on the repaired mesh.
  virtual SurfacePoint onMesh(const ChartPlace& at, const Vec3& point) const = 0;
  virtual Vectors interpolate(const Vectors& field,
                              const std::vector<ChartPlace>& places) const = 0;
  /// For each chart, about what that interpolation misses on average.
  virtual Vectors interpolationDoubts(const Vectors& field) const = 0;

 protected:
  std::vector<Chart> charts_;
};

/// Whether an input has curved cells, and its repair has left them as they were.
bool keepsCells(const SurfaceInput& input, const RepairedMesh& part);
/// Whether any input does, and those are not all flat.
bool hasCurvedCells(const std::vector<SurfaceInput>& inputs, const CombinedSurface& combined);

// The first of these that applies is an input's shape. With `fewCharts` they may be far fewer than
// the mesh's triangles, and then do not resolve fields on those.

/// From its curved cells. Null unless it keeps them.
std::unique_ptr<Shape> shapeOfCells(const SurfaceInput& input, const RepairedMesh& part);
/// The SmoothSurface, with its flat faces cut anew to suit the bore. Null unless it is a channel.
std::unique_ptr<Shape> channelShape(const SurfaceInput& input, const RepairedMesh& part,
                                    bool fewCharts);
/// Null unless it has a KnownShape that its points bear out.
std::unique_ptr<Shape> exactShape(const SurfaceInput& input, const RepairedMesh& part,
                                  bool fewCharts);
/// The SmoothSurface through its points.
std::unique_ptr<Shape> reconstructedShape(const SurfaceInput& input, const RepairedMesh& part,
                                          bool fewCharts);

}  // namespace stokeslet
