#include "geometry/curved/hp_mesh.h"

#include <algorithm>

#include "base/cell_points.h"
#include "base/error.h"
#include "base/lazy_table.h"
#include "base/memory.h"
#include "base/parallel.h"
#include "geometry/proximity/touches.h"

namespace stokeslet {
namespace {

// The quadrature rules are valid for elements whose `CellMap::smoothness` is at least this.
constexpr double kLeastSmoothness = 1;
constexpr int kMostSplits = 14;

Vectors sampleShape(const Shape& shape, const SubElement& subElement, const Places& places) {
  Vectors points(3, places.cols());
  for (Index i = 0; i < places.cols(); ++i)
    points.col(i) = shape.pointAt(subElement.placeAt(places.col(i)));
  return points;
}

// The matrices that interpolate from a form's Lobatto points to its lattice, and to a few check
// points where the interpolation error is large.
struct Refit {
  explicit Refit(CellForm form) {
    const Places& lobatto = CellPoints::lobatto(form).places();
    checks.resize(2, 2 * form.corners + 1);
    for (int k = 0; k < form.corners; ++k) {
      const Vec2 corner = form.outline().col(k);
      checks.col(k) = corner + 0.43 * (form.outline().col((k + 1) % form.corners) - corner);
      checks.col(form.corners + k) = (k % 2 == 0 ? 0.83 : 0.6) * corner;
    }
    checks.rightCols<1>() = 0.5 * (lobatto.col(0) + lobatto.col(1)) * (1 - 0.9 / form.degree);
    toLattice = CellPoints::lobatto(form).weightsAt(CellPoints::lattice(form).places());
    toChecks = CellPoints::lobatto(form).weightsAt(checks);
  }

  static const Refit& of(CellForm form) {
    static LazyTable<Refit, CellForm::kForms> kept;
    return kept.get(form.number(), [&] { return Refit(form); });
  }

  Places checks;
  Eigen::MatrixXd toLattice;
  Eigen::MatrixXd toChecks;
};

// Fits an element to the shape at the lowest sufficient order. Returns whether some order meets the
// tolerance, or the highest order nearly does.
bool fitCell(const Shape& shape, HpMesh::Cell& cell) {
  const SubElement& subElement = cell.subElement;
  const Shape::Chart& chart = shape.charts()[subElement.chart];
  for (CellForm form = subElement.form;; ++form.degree) {
    const Refit& refit = Refit::of(form);
    Vectors samples = sampleShape(shape, subElement, CellPoints::lobatto(form).places());
    const double rounding = 100 * kRounding * samples.cwiseAbs().maxCoeff();
    const Vec3 origin = samples.col(0);
    samples.colwise() -= origin;
    const double misfit = (samples.lazyProduct(refit.toChecks) -
                           (sampleShape(shape, subElement, refit.checks).colwise() - origin))
                              .colwise()
                              .norm()
                              .maxCoeff();
    // Two thin neighbouring elements of different order must not overlap.
    const Vec3 first = samples.col(form.cornerPoint(1));
    const Vec3 last = samples.col(form.cornerPoint(form.corners - 1));
    const double width = first.cross(last).norm() / std::max(first.norm(), last.norm());
    const bool fits = misfit <= std::min(subElement.fit, 1e-3 * width) + rounding ||
                      (chart.order > 0 && form.degree >= chart.order);
    if (!fits && form.degree < kHighestOrder) continue;
    cell.points = Vectors(samples.lazyProduct(refit.toLattice)).colwise() + origin;
    cell.curved = {form, subElement.form.degree, 2 * misfit + 3 * chart.heightUncertainty};
    for (int side = 0; side < form.corners; ++side)
      cell.curved.lowFaces += chartOfSubElement(shape, subElement).lowFaces[side] << (3 * side);
    cell.map = CellMap(form, cell.points);
    return fits || misfit <= 5 * subElement.fit;
  }
}

double sideLengthOf(const HpMesh::Cell& cell, int side) {
  const CellForm& form = cell.curved.lattice;
  return (cell.points.col(form.cornerPoint((side + 1) % form.corners)) -
          cell.points.col(form.cornerPoint(side)))
      .norm();
}

// Splits an element that is too curved. A quadrilateral that is much less smooth in one direction
// is halved in that direction only.
std::vector<SubElement> flatten(const HpMesh::Cell& cell) {
  if (cell.subElement.form.isTriangle()) return shrink(cell);
  const double alongU = cell.map.smoothnessAlong(0);
  const double alongV = cell.map.smoothnessAlong(1);
  if (std::max(alongU, alongV) < 1.5 * std::min(alongU, alongV)) return cell.subElement.quarters();
  return cell.subElement.cutAlong(alongU < alongV ? 1 : 0, 0.5);
}

// An element that rests on the plane wall may penetrate it by up to its geometric uncertainty. Such
// points are projected onto the wall.
void keepAboveWall(const WallPlane& floor, double slack, Eigen::Ref<Vectors> points) {
  const double depth = std::max(slack, kTouchingGap * boundsOf(points).diagonal().norm());
  for (auto point : points.colwise()) {
    const double height = floor->signedDistance(point);
    if (height < 0 && height >= -depth) point = floor->projection(point);
  }
}

}  // namespace

std::vector<SubElement> shrink(const HpMesh::Cell& cell) {
  const SubElement& subElement = cell.subElement;
  const auto lengthOf = [&](int side) { return sideLengthOf(cell, side); };
  if (!subElement.form.isTriangle()) {
    const double ratio = (lengthOf(0) + lengthOf(2)) / (lengthOf(1) + lengthOf(3));
    return std::max(ratio, 1 / ratio) < 1.7 ? subElement.quarters()
                                            : subElement.cutAlong(ratio > 1 ? 1 : 0, 0.5);
  }
  const Vec3 lengths(lengthOf(0), lengthOf(1), lengthOf(2));
  Index shortest = 0;
  Index longest = 0;
  if (lengths.minCoeff(&shortest) < 0.3 * lengths.maxCoeff(&longest))
    return subElement.cutAlong(static_cast<int>(shortest), 0.5);
  return cell.map.halfWidth() < 0.3 * cell.map.reach()
             ? subElement.cutAcross(static_cast<int>(longest))
             : subElement.quarters();
}

HpMesh::HpMesh(const std::vector<SurfaceInput>& inputs, std::shared_ptr<const CombinedSurface> flat,
               const std::vector<bool>& fewCharts) {
  const auto shapes = std::make_shared<CurvedOrigin::Shapes>();
  shapes->flat = std::move(flat);
  for (int i = 0, first = 0; i < count(inputs); ++i) {
    const RepairedMesh& part = shapes->flat->parts[i];
    std::unique_ptr<Shape> shape = shapeOfCells(inputs[i], part);
    if (!shape) shape = channelShape(inputs[i], part, fewCharts[i]);
    if (!shape) shape = exactShape(inputs[i], part, fewCharts[i]);
    if (!shape) shape = reconstructedShape(inputs[i], part, fewCharts[i]);
    shapes->ofInput.push_back(std::move(shape));
    firstTriangle_.push_back(std::exchange(first, first + part.mesh.triangleCount()));
  }
  shapes_ = shapes;
}

int HpMesh::chartCount() const {
  int charts = 0;
  for (const auto& shape : shapes_->ofInput) charts += count(shape->charts());
  return charts;
}

int HpMesh::creaseSides() const {
  int sides = 0;
  for (const auto& shape : shapes_->ofInput) {
    for (const Shape::Chart& chart : shape->charts())
      sides += 4 - static_cast<int>(std::count(chart.bends.begin(), chart.bends.end(), 0));
  }
  return sides;
}

bool HpMesh::spansWalls() const {
  int spanning = 0;
  for (const auto& shape : shapes_->ofInput) {
    for (const Shape::Chart& chart : shape->charts()) spanning += chart.spansWall ? 1 : 0;
  }
  return 3 * spanning > chartCount();
}

double HpMesh::nodesAt(int degree) const {
  double nodes = 0;
  for (const auto& shape : shapes_->ofInput) {
    for (const Shape::Chart& chart : shape->charts())
      nodes += CellForm{chart.corners, degree}.size();
  }
  return nodes;
}

int HpMesh::highestOrder() const {
  int highest = 1;
  for (const auto& shape : shapes_->ofInput) {
    for (const Shape::Chart& chart : shape->charts())
      highest = std::max(highest, chart.order > 0 ? chart.order : kHighestOrder);
  }
  return highest;
}

double HpMesh::shapeUncertainty() const {
  const Surface& surface = *flat().surface;
  Eigen::ArrayXd sums = Eigen::ArrayXd::Zero(bodyCount());
  Eigen::ArrayXd areas = Eigen::ArrayXd::Constant(bodyCount(), 1e-300);
  for (int input = 0; input < count(shapes_->ofInput); ++input) {
    for (const Shape::Chart& chart : shapes_->ofInput[input]->charts()) {
      const int t = firstTriangle_[input] + chart.triangle;
      const int body = surface.bodyOfTriangle()[t];
      sums[body] += chart.heightUncertainty * surface.mesh().area(t) /
                    std::sqrt(surface.bodies()[body].area / (4 * kPi));
      areas[body] += surface.mesh().area(t);
    }
  }
  return (sums / areas).maxCoeff();
}

int HpMesh::flatTriangleOf(const SubElement& subElement) const {
  return firstTriangle_[subElement.input] +
         shapes_->ofInput[subElement.input]->charts()[subElement.chart].triangle;
}

void HpMesh::addCellsOf(const SubElement& subElement, int splits, std::vector<Cell>& cells) const {
  const Shape& shape = *shapes_->ofInput[subElement.input];
  Cell cell{subElement};
  const bool fits = fitCell(shape, cell);
  // Quadrature fails next to a side that has collapsed to a point, so the element there is made too
  // small to matter.
  for (int side = 0; side < subElement.form.corners && splits < 6; ++side) {
    if (sideLengthOf(cell, side) > 1e-6 * cell.map.reach() || subElement.form.isTriangle())
      continue;
    for (const SubElement& part : subElement.cutAlong(side, 0.3))
      addCellsOf(part, splits + 1, cells);
    return;
  }
  // Splitting never smooths a corner of 0° or 180°, so the number of splits is limited.
  const int most = shape.charts()[subElement.chart].order > 0 ? 2 : kMostSplits;
  if (splits >= most || (fits && cell.map.smoothness() >= kLeastSmoothness))
    return cells.push_back(std::move(cell));
  for (const SubElement& part : flatten(cell)) addCellsOf(part, splits + 1, cells);
}

void HpMesh::start(int degree, double fit) {
  requireMemory(600 * nodesAt(std::max(degree, std::min(highestOrder(), 6))),
                message("A surface of ", chartCount(), " curved cells"),
                "Use a coarser mesh, or set Method to Flat.");
  cells_.clear();
  for (int input = 0; input < count(shapes_->ofInput); ++input) {
    const std::vector<Shape::Chart>& charts = shapes_->ofInput[input]->charts();
    for (int chart = 0; chart < count(charts); ++chart) {
      const CellForm form{charts[chart].corners, degree};
      cells_.push_back({{input, chart, form, form.outline()}});
      const Surface::BodyShape& body = flat().surface->bodies()[bodyOf(count(cells_) - 1)];
      const double radius = std::sqrt(body.area / (4 * kPi));
      cells_.back().subElement.fit =
          fit * (body.volume > 0 ? std::clamp(3 * body.volume / body.area, 0.01 * radius, radius)
                                 : radius);
    }
  }
  refine([&](int cell) { return std::vector<SubElement>{cells_[cell].subElement}; });
}

bool HpMesh::refine(const std::function<std::vector<SubElement>(int)>& partsOf) {
  std::vector<std::vector<Cell>> parts(cells_.size());
  parallelRanges(count(cells_), 2, [&](Index begin, Index end) {
    for (int c = static_cast<int>(begin); c < end; ++c) {
      const bool first = cells_[c].points.size() == 0;
      for (const SubElement& subElement : partsOf(c)) {
        const bool exact =
            shapes_->ofInput[subElement.input]->charts()[subElement.chart].order == 0;
        addCellsOf(subElement, first || exact ? 0 : kMostSplits, parts[c]);
      }
    }
  });
  std::vector<Cell> cells;
  bool changed = false;
  for (int c = 0; c < count(cells_); ++c) {
    changed = changed || !parts[c].empty();
    if (parts[c].empty()) cells.push_back(std::move(cells_[c]));
    std::move(parts[c].begin(), parts[c].end(), std::back_inserter(cells));
  }
  cells_ = std::move(cells);
  return changed;
}

int HpMesh::triangleCount() const {
  int triangles = 0;
  for (const Cell& cell : cells_) triangles += cell.curved.lattice.triangleCount();
  return triangles;
}

int HpMesh::nodeCount() const {
  int nodes = 0;
  for (const Cell& cell : cells_) nodes += cell.subElement.form.size();
  return nodes;
}

// Relates an input's points and triangles on the curved surface to those that the user supplied.
void HpMesh::addPart(int input, const Surface& surface, CombinedSurface& combined,
                     std::vector<ChartPoint>& places) const {
  const CurvedCells& curved = *surface.curved();
  const Shape& shape = *shapes_->ofInput[input];
  const RepairedMesh& from = flat().parts[input];
  const auto firstCellOf = [&](int wanted) {
    const auto isBefore = [&](const Cell& cell) { return cell.subElement.input < wanted; };
    return static_cast<int>(std::partition_point(cells_.begin(), cells_.end(), isBefore) -
                            cells_.begin());
  };
  const int begin = firstCellOf(input);
  const int end = firstCellOf(input + 1);
  const int firstPoint = curved.firstPoint(begin);
  const int firstTriangle = curved.firstTriangle(begin);
  const int points = curved.firstPoint(end) - firstPoint;
  const int triangles = curved.firstTriangle(end) - firstTriangle;
  RepairedMesh& part = combined.parts.emplace_back();
  part.mesh = {surface.mesh().points.middleCols(firstPoint, points),
               surface.mesh().triangles.middleCols(firstTriangle, triangles).array() - firstPoint};
  part.repairs = from.repairs;
  part.sourcePoint.resize(points);
  part.newPoints.resize(points);
  places.resize(points);
  std::vector<int> triangleUnder(points);
  parallelRanges(end - begin, 4, [&](Index first, Index last) {
    for (int c = begin + static_cast<int>(first); c < begin + last; ++c) {
      const Places& lattice = CellPoints::lattice(curved[c].lattice).places();
      for (int k = 0, i = curved.firstPoint(c) - firstPoint; k < lattice.cols(); ++k, ++i) {
        places[i] = cells_[c].subElement.placeAt(lattice.col(k));
        const SurfacePoint under = shape.onMesh(places[i], part.mesh.points.col(i));
        Index nearest = 0;
        under.weights.maxCoeff(&nearest);
        for (int corner = 0; corner < 3; ++corner)
          part.newPoints[i].points[corner] =
              from.sourcePoint[from.mesh.triangles(corner, under.triangle)];
        part.newPoints[i].weights = under.weights;
        part.sourcePoint[i] = part.newPoints[i].points[nearest];
        triangleUnder[i] = under.triangle;
      }
    }
  });
  for (int t = 0; t < triangles; ++t) {
    const int under = triangleUnder[part.mesh.triangles(0, t)];
    part.sourceTriangle.push_back(from.sourceTriangle[under]);
    part.shellOfTriangle.push_back(from.shellOfTriangle[under]);
    part.componentOfTriangle.push_back(from.componentOfTriangle[under]);
  }
  combined.firstPoint.push_back(firstPoint);
}

std::shared_ptr<const Surface> HpMesh::bareSurface() const {
  std::vector<CurvedCell> curved;
  std::vector<int> bodies;
  std::vector<int> shells;
  std::vector<int> unders;
  const WallPlane& floor = flat().surface->floor();
  Index pointCount = 0;
  for (const Cell& cell : cells_) pointCount += cell.points.cols();
  Vectors points(3, pointCount);
  for (Index c = 0, next = 0; c < count(cells_); next += cells_[c++].points.cols()) {
    const Cell& cell = cells_[c];
    points.middleCols(next, cell.points.cols()) = cell.points;
    if (floor) keepAboveWall(floor, cell.curved.slack, points.middleCols(next, cell.points.cols()));
    curved.push_back(cell.curved);
    const int under = flatTriangleOf(cell.subElement);
    const int triangles = cell.curved.lattice.triangleCount();
    bodies.insert(bodies.end(), triangles, flat().surface->bodyOfTriangle()[under]);
    shells.insert(shells.end(), triangles, flat().surface->shellOfTriangle()[under]);
    unders.insert(unders.end(), triangles, under);
  }
  const auto surface =
      std::make_shared<Surface>(std::move(points), std::move(curved), std::move(bodies),
                                std::move(shells), flat().surface->space());
  surface->takePassages(*flat().surface, unders);
  surface->setChannels(flat().surface->channels().curvedWith(*surface, unders));
  return surface;
}

std::shared_ptr<const CombinedSurface> HpMesh::surface() const {
  std::vector<SubElement> subElements;
  subElements.reserve(cells_.size());
  for (const Cell& cell : cells_) subElements.push_back(cell.subElement);
  const auto combined = std::make_shared<CombinedSurface>();
  combined->surface = bareSurface();
  combined->inputOfBody = flat().inputOfBody;
  combined->repairs = flat().repairs;
  combined->creaseAngles = flat().creaseAngles;
  combined->warnings = flat().warnings;
  std::vector<std::vector<ChartPoint>> places(flat().parts.size());
  for (int input = 0; input < count(places); ++input)
    addPart(input, *combined->surface, *combined, places[input]);
  combined->curved =
      std::make_shared<CurvedOrigin>(shapes_, std::move(subElements), std::move(places));
  return combined;
}

void requireDegree(int degree) {
  if (degree == 0 || (degree >= 2 && degree <= kHighestDegree)) return;
  throw InputError(message("Degree is ", degree, ". Set it from 2 to ", kHighestDegree,
                           ", or to 0 to have it chosen."));
}

std::shared_ptr<const CombinedSurface> curveSurface(const std::vector<SurfaceInput>& inputs,
                                                    std::shared_ptr<const CombinedSurface> flat,
                                                    int degree, double tolerance, double mostNodes,
                                                    double share) {
  requireDegree(degree);
  // Bodies in a channel may go anywhere, and need shorter elements.
  const bool emptyChannels =
      std::all_of(inputs.begin(), inputs.end(), std::mem_fn(&SurfaceInput::isChannel));
  HpMesh hpMesh(inputs, std::move(flat), std::vector<bool>(inputs.size(), emptyChannels));
  if (degree == 0) {
    const double affordable = share * (hpMesh.spansWalls() ? 20000 : 4000);
    const bool anyChannel =
        std::any_of(inputs.begin(), inputs.end(), std::mem_fn(&SurfaceInput::isChannel));
    degree = std::clamp(hpMesh.highestOrder(), 3, anyChannel ? 3 : 6);
    while (degree > 2 && hpMesh.nodesAt(degree) > affordable) --degree;
  }
  if (hpMesh.nodesAt(degree) > mostNodes) return nullptr;
  hpMesh.start(degree, 0.01 * tolerance);
  return hpMesh.surface();
}

}  // namespace stokeslet
