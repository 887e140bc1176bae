#include <algorithm>

#include "base/cell_points.h"
#include "base/error.h"
#include "base/parallel.h"
#include "geometry/curved/shape.h"

namespace stokeslet {
namespace {

Vec2 placeOnSide(CellForm form, int side, double fraction) {
  return (1 - fraction) * form.outline().col(side) +
         fraction * form.outline().col((side + 1) % form.corners);
}

// The lattice values with u and v swapped, which reverses the normal.
Vectors transposed(CellForm form, const Vectors& values) {
  Vectors result(3, form.size());
  for (int j = 0; j <= form.degree; ++j) {
    for (int i = 0; i < form.rowLength(j); ++i)
      result.col(form.rowStart(j) + i) = values.col(form.rowStart(i) + j);
  }
  return result;
}

void validateCell(const LagrangeCell& cell, const TriangleMesh& mesh) {
  const auto isPoint = [&](int i) { return i >= 0 && i < mesh.pointCount(); };
  const Index given = count(cell.points);
  if ((cell.form.corners == 3 || cell.form.corners == 4) && cell.form.degree >= 1 &&
      cell.form.degree <= kHighestOrder && cell.firstTriangle >= 0 && cell.triangles >= 0 &&
      cell.triangles <= mesh.triangleCount() - cell.firstTriangle &&
      std::all_of(cell.points.begin(), cell.points.end(), isPoint) &&
      (cell.weights.size() == 0
           ? given == cell.form.size()
           : cell.weights.rows() == given && cell.weights.cols() == cell.form.size()) &&
      (cell.places.size() == 0 ||
       cell.places.cols() == CellForm{cell.form.corners, kHighestOrder}.size()))
    return;
  throw InputError("A curved cell does not match its mesh. Make it with SurfaceInput::addCell.");
}

// Whether an element differs from the linear or bilinear interpolation of its corners.
bool isBent(const LagrangeCell& cell, const SurfaceInput& input) {
  validateCell(cell, input.mesh);
  Vectors points = input.mesh.points(kAll, cell.points);
  if (cell.weights.size() > 0) points = points.lazyProduct(cell.weights).eval();
  Eigen::Matrix<double, 3, 4> corners;
  for (int k = 0; k < 4; ++k)
    corners.col(k) = points.col(cell.form.cornerPoint(std::min(k, cell.form.corners - 1)));
  const double noise = (1e-12 + 4 * input.rounding) * points.cwiseAbs().maxCoeff();
  for (int i = 0; i < points.cols(); ++i) {
    const Vec2 place = CellPoints::lattice(cell.form).places().col(i);
    if ((corners * cell.form.blendAt(place) - points.col(i)).norm() > noise) return true;
  }
  return false;
}

class LagrangeShape : public Shape {
 public:
  LagrangeShape(const SurfaceInput& input, const RepairedMesh& part) : mesh_(part.mesh) {
    gatherCells(input, part);
    maps_.resize(cells_.size());
    charts_.resize(cells_.size());
    parallelRanges(count(cells_), 16, [&](Index begin, Index end) {
      for (Index c = begin; c < end; ++c) makeChart(static_cast<int>(c));
    });
    findCreases(input, part.periods);
  }

  Vec3 pointAt(const ChartPoint& at) const override { return maps_[at.chart].pointAt(at.place); }

  SurfacePoint onMesh(const ChartPoint& at, const Vec3& point) const override {
    int best = -1;
    double least = kInfinity;
    for (const int t : cells_[at.chart].own) {
      const double distance2 = (mesh_.centroid(t) - point).squaredNorm();
      if (distance2 < least) std::tie(least, best) = std::pair(distance2, t);
    }
    return {best, barycentric(mesh_.corners(best), point)};
  }

  Vectors interpolate(const Vectors& field, const std::vector<ChartPoint>& places) const override {
    Vectors values(3, count(places));
    CellPolynomial fitted;
    for (int i = 0; i < count(places); ++i) {
      if (i == 0 || places[i].chart != places[i - 1].chart) {
        const Cell& cell = cells_[places[i].chart];
        fitted = {cell.form, Eigen::Matrix4Xd::Zero(4, cell.form.size())};
        fitted.coefficients.topRows<3>() =
            CellPoints::lattice(cell.form).coefficientsOf(cell.onLattice(field));
      }
      values.col(i) = fitted.at(places[i].place).col(0).head<3>();
    }
    return values;
  }

  // A field that rotates with the surface is interpolated as accurately as the surface itself.
  Vectors interpolationUncertainties(const Vectors& field) const override {
    Vectors uncertainties(3, count(cells_));
    for (int c = 0; c < count(cells_); ++c) {
      uncertainties.col(c) = charts_[c].heightUncertainty /
                             (maps_[c].smoothness() * maps_[c].reach()) *
                             cells_[c].onLattice(field).rowwise().mean();
    }
    return uncertainties;
  }

 private:
  struct Cell : LagrangeCell {
    std::vector<int> own;  // its triangles in the repaired mesh, which `points` also refers to
    bool flipped = false;

    Vectors onLattice(const Vectors& field) const {
      Vectors values = field(kAll, points);
      if (weights.size() > 0) values = values.lazyProduct(weights).eval();
      return flipped ? transposed(form, values) : values;
    }
  };
  struct Side {
    int chart;
    int side;
  };

  void gatherCells(const SurfaceInput& input, const RepairedMesh& part) {
    std::vector<int> cellOfSource(input.mesh.triangleCount(), -1);
    for (const LagrangeCell& cell : input.cells) {
      validateCell(cell, input.mesh);
      std::fill_n(cellOfSource.begin() + cell.firstTriangle, cell.triangles, count(cells_));
      static_cast<LagrangeCell&>(cells_.emplace_back()) = cell;
      for (int& point : cells_.back().points) point = part.pointOfSource[point];
      // The repair may have shifted the element across the periodic cell.
      if (const int first = cells_.back().points[0]; first >= 0 && part.repairs.joinedEdges > 0)
        cells_.back().places.colwise() +=
            mesh_.points.col(first) - input.mesh.points.col(cell.points[0]);
    }
    for (int t = 0; t < mesh_.triangleCount(); ++t) {
      const auto corners = mesh_.triangles.col(t);
      if (const int cell = cellOfSource[part.sourceTriangle[t]]; cell >= 0) {
        cells_[cell].own.push_back(t);
      } else {
        cells_.emplace_back().points.assign(corners.begin(), corners.end());
        cells_.back().own = {t};
      }
    }
    const auto isGone = [](const Cell& cell) { return cell.own.empty(); };
    cells_.erase(std::remove_if(cells_.begin(), cells_.end(), isGone), cells_.end());
  }

  void makeChart(int c) {
    Cell& cell = cells_[c];
    if (std::find(cell.points.begin(), cell.points.end(), -1) != cell.points.end()) {
      throw InputError(message("The curved cell at ", describe(mesh_.centroid(cell.own[0])),
                               " has lost points in the repair. Mend it, or set Method to Flat."));
    }
    const CellForm form{cell.form.corners,
                        cell.places.size() > 0 ? kHighestOrder : cell.form.degree};
    const Vectors places = cell.places.size() > 0 ? cell.places : cell.onLattice(mesh_.points);
    Vec3 facing = Vec3::Zero();
    for (const int t : cell.own) facing += mesh_.areaVector(t);
    const auto corner = [&](int k) { return Vec3(places.col(form.cornerPoint(k))); };
    cell.flipped =
        (corner(2) - corner(0)).cross(corner(form.corners - 1) - corner(1)).dot(facing) < 0;
    maps_[c] = CellMap(form, cell.flipped ? transposed(form, places) : places);
    charts_[c] = {form.corners, maps_[c].form().degree, cell.own.front()};
  }

  Vec3 pointOn(const Side& side, double fraction) const {
    return maps_[side.chart].pointAt(placeOnSide(maps_[side.chart].form(), side.side, fraction));
  }

  Vec3 inwardAt(const Side& side, double fraction) const {
    const CellMap& map = maps_[side.chart];
    const CellMap::Foot foot =
        map.footAt(placeOnSide(map.form(), side.side, fraction), map.origin());
    const Vec2 along =
        placeOnSide(map.form(), side.side, 1) - placeOnSide(map.form(), side.side, 0);
    return foot.normal().cross(foot.tangents * along).normalized();
  }

  // The angle by which the surface bends across a side, at the given fraction of its length. It is
  // π at a free boundary. Across a periodic edge, the surface continues at an offset of `shift`.
  double bendAt(const Side& side, double fraction, const Vec3& shift, const TriangleTree& tree,
                const std::vector<int>& chartOfTriangle) const {
    const Vec3 point = pointOn(side, fraction) + shift;
    const Vec3 inward = inwardAt(side, fraction);
    const CellMap& own = maps_[side.chart];
    const double near = 0.02 * own.halfWidth();
    std::vector<int> found;
    const Vec3 margin = Vec3::Constant(near + 2 * own.sag());
    tree.findInBox({point - margin, point + margin}, found);
    for (int& t : found) t = chartOfTriangle[t];
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    double least = near;
    double bend = kPi;
    for (const int other : found) {
      if (other == side.chart && shift.isZero(0)) continue;
      const CellMap::Foot foot = maps_[other].nearest(point, 0.01);
      if (foot.offset.norm() >= least) continue;
      least = foot.offset.norm();
      bend =
          std::atan2(std::abs(foot.normal().dot(inward)),
                     foot.normal().dot(own.normalAt(placeOnSide(own.form(), side.side, fraction))));
    }
    return bend;
  }

  // The error of a side's polynomial as an approximation of a circular arc that bends as much.
  double uncertaintyOfSide(const Side& side) const {
    const Vec3 chord = pointOn(side, 1) - pointOn(side, 0);
    const double turn =
        4 * (pointOn(side, 0.5) - pointOn(side, 0)).cross(chord).norm() / chord.squaredNorm();
    const int odd = charts_[side.chart].order | 1;
    return 2 * chord.norm() * std::pow(turn / 2, odd) / std::tgamma(odd + 2);
  }

  // Marks the sides that lie on periodic edges. Returns the shift across each side, in four columns
  // for each chart.
  Vectors findPeriodicEdges(const std::optional<Periods>& periods,
                            const std::vector<int>& chartOfTriangle) {
    Vectors shifts = Vectors::Zero(3, Index{4} * count(charts_));
    if (!periods) return shifts;
    const Edges edges(mesh_.triangles);
    const PeriodicEdges periodicEdges(mesh_, edges, periods);
    for (const auto& [edge, periodicEdge] : periodicEdges.all()) {
      const Edges::Use& use = edges[edge][0];
      const int c = chartOfTriangle[use.triangle];
      const CellForm form = maps_[c].form();
      const Vec3 middle = (mesh_.points.col(use.low) + mesh_.points.col(use.high)) / 2;
      const Eigen::Vector4d blend = form.blendAt(maps_[c].nearest(middle, 0.01).place);
      const auto nearness = [&](int k) { return blend[k] + blend[(k + 1) % form.corners]; };
      int side = 0;
      for (int k = 1; k < form.corners; ++k) side = nearness(k) > nearness(side) ? k : side;
      charts_[c].lowFaces[side] = periodicEdges.lowFacesAt(edge);
      shifts.col(4 * c + side) = periods->shiftOf(periodicEdge.steps);
    }
    return shifts;
  }

  // Finds the creases and the geometric uncertainties. Where the shape is smooth, the small angles
  // between elements show how well they approximate it.
  void findCreases(const SurfaceInput& input, const std::optional<Periods>& periods) {
    const TriangleTree tree(mesh_);
    std::vector<int> chartOfTriangle(mesh_.triangleCount());
    for (int c = 0; c < count(cells_); ++c) {
      for (const int t : cells_[c].own) chartOfTriangle[t] = c;
    }
    const Vectors shifts = findPeriodicEdges(periods, chartOfTriangle);
    const bool exact = input.geometry == Geometry::Facets;
    const double least = std::max(input.creaseAngle(), 0.05) * kPi / 180;
    parallelRanges(count(charts_), 16, [&](Index begin, Index end) {
      for (int c = static_cast<int>(begin); c < end; ++c) {
        Chart& chart = charts_[c];
        for (int k = 0; k < chart.corners; ++k) {
          if ((pointOn({c, k}, 1) - pointOn({c, k}, 0)).norm() < 1e-6 * maps_[c].reach()) continue;
          const double bend = (bendAt({c, k}, 0.1, shifts.col(4 * c + k), tree, chartOfTriangle) +
                               bendAt({c, k}, 0.6, shifts.col(4 * c + k), tree, chartOfTriangle)) /
                              2;
          chart.bends[k] = bend > least ? bend : 0;
          if (exact) continue;
          if (bend > least) {
            chart.reachUncertainties[k] = uncertaintyOfSide({c, k});
          } else {
            chart.heightUncertainty += kUncertaintyOfBend * bend * maps_[c].halfWidth() /
                                       (chart.corners * std::pow(chart.order, 2));
          }
        }
      }
    });
  }

  // Measured on spheres, ellipsoids and tori of orders 2 to 6.
  static constexpr double kUncertaintyOfBend = 0.6;

  const TriangleMesh& mesh_;
  std::vector<Cell> cells_;
  std::vector<CellMap> maps_;
};

}  // namespace

bool keepsCells(const SurfaceInput& input, const RepairedMesh& part) {
  return !input.cells.empty() && part.repairs.cutTriangles == 0 && part.repairs.filledHoles == 0;
}

bool hasCurvedCells(const std::vector<SurfaceInput>& inputs, const CombinedSurface& combined) {
  for (int i = 0; i < count(inputs); ++i) {
    const auto bends = [&](const LagrangeCell& cell) { return isBent(cell, inputs[i]); };
    if (keepsCells(inputs[i], combined.parts[i]) &&
        std::any_of(inputs[i].cells.begin(), inputs[i].cells.end(), bends))
      return true;
  }
  return false;
}

std::unique_ptr<Shape> shapeOfCells(const SurfaceInput& input, const RepairedMesh& part) {
  return keepsCells(input, part) ? std::make_unique<LagrangeShape>(input, part) : nullptr;
}

}  // namespace stokeslet
