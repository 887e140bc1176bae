#include "binding/mesh_source.h"

#include <algorithm>
#include <utility>

#include "frontend/triangulation.h"

namespace stokeslet {
namespace {

class ListReader : public CellReader {
 public:
  explicit ListReader(const CellList& cells) : cells_(cells) {
    if (count(cells.starts) != cells.size() + 1 || cells.starts.back() > count(cells.points) ||
        !std::is_sorted(cells.starts.begin(), cells.starts.end()))
      throw InputError("The cells' offsets do not rise, one for each cell. Mend the mesh.");
  }

  int read(int cell, std::vector<int>& points) override {
    points.assign(cells_.points.begin() + cells_.starts[cell],
                  cells_.points.begin() + cells_.starts[cell + 1]);
    return cells_.types[cell];
  }

  CellFaces describe(int cell) override {
    throw InputError(message("Cell ", cell, " is of VTK's type ", cells_.types[cell], " with ",
                             cells_.starts[cell + 1] - cells_.starts[cell],
                             " points, which cannot ",
                             "be read. Give polygons, Lagrange cells of one order along all their ",
                             "axes, or volume cells other than polyhedra."));
  }

 private:
  const CellList& cells_;
};

void requireLengths(const Arrays& arrays, Index tuples, const char* place) {
  for (const std::string& name : arrays->names()) {
    const std::optional<ArrayStore::Shape> shape = arrays->shapeOf(name);
    if (!shape || shape->tuples == tuples) continue;
    throw InputError(message("The array '", name, "' has ", shape->tuples,
                             " rows. Give one for each of the ", tuples, " ", place, "."));
  }
}

}  // namespace

MeshSource::MeshSource(MeshData given) : arrays_(given.arrays()) {
  mesh.points = std::move(given.mesh.points);
  requirePointVectors(mesh.points, mesh.pointCount(), "The position");
  requireLengths(arrays_.points, arrays_.pointCount, "points");
  requireLengths(arrays_.cells, arrays_.cellCount, "cells");
  rounding = std::fmin(std::fmax(given.rounding, kRounding), 1e-3);
  ListReader reader(given.mesh.cells);
  reader.orders = arrays_.cells->numbers("HigherOrderDegrees");
  triangulate(reader, *this);
}

}  // namespace stokeslet
