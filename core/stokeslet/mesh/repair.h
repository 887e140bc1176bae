#pragma once

#include <string>
#include <vector>

#include "stokeslet/mesh/triangle_mesh.h"

namespace stokeslet {

/// Which side of a body's outermost closed surface holds the fluid.
enum class FluidSide { Outside, Inside };

/// What was done to a mesh to make it fit to solve.
struct Repairs {
  int weldedPoints = 0;
  int unusedPoints = 0;
  int collapsedTriangles = 0;
  int duplicateTriangles = 0;
  int buriedTriangles = 0;  ///< partitions inside a solid, which no fluid touches
  int flippedTriangles = 0;

  Repairs& operator+=(const Repairs& other);
  /// "welded 12 points, flipped 2 triangles", or empty.
  std::string summary() const;
};

/// A welded mesh whose closed surfaces face the fluid, and where its parts came from.
struct RepairedMesh {
  TriangleMesh mesh;
  std::vector<int> shellOfTriangle;  ///< the closed surface that each bounds, or kOpenSheet
  std::vector<int> pieceOfTriangle;  ///< its connected piece; a cavity goes with the solid round it
  std::vector<int> sourceTriangle;   ///< the input triangle that each came from
  std::vector<int> sourcePoint;      ///< the first input point that each point came from
  std::vector<int> pointOfSource;    ///< the point that each input point became, or −1
  Eigen::VectorXd sourceAreas;       ///< round each input point
  Repairs repairs;

  /// Carries a field on the input's points (3 × n) over, averaging it by area where they were
  /// welded.
  Vectors carryOver(const Vectors& inputField) const;
};

/// `rounding` is the relative precision in which the coordinates were stored.
/// A clean mesh keeps its points and triangles, in order.
RepairedMesh repair(const TriangleMesh& input, FluidSide side = FluidSide::Outside,
                    double rounding = kRounding);

}  // namespace stokeslet
