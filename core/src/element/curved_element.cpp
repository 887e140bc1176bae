#include "element/curved_element.h"

#include <numeric>

#include "base/cell_points.h"
#include "base/error.h"
#include "base/lazy_table.h"
#include "base/parallel.h"
#include "linalg/blas.h"

namespace stokeslet {
namespace {

// The rule size that is exact for a shape function times the area element times a field on the
// lattice.
RuleSize exactSizeFor(const CurvedCell& cell, const CellMap& map) {
  const int points = (cell.degree + cell.lattice.degree + map.form().degree) / 2 + 1;
  return {points, points};
}

// The interpolation matrix from a lattice to the product rule with `points` × `points` nodes. It
// multiplies the lattice values from the right.
const Eigen::MatrixXd& latticeToRule(CellForm lattice, int points) {
  static LazyTable<Eigen::MatrixXd, CellForm::kForms*(RuleSize::kMost + 1)> kept;
  return kept.get(points * CellForm::kForms + lattice.number(), [&] {
    return CellPoints::lattice(lattice).weightsAt(CellRule(lattice, points, points).places);
  });
}

void forEachCell(const CurvedCells& cells, const std::function<void(int)>& task) {
  parallelRanges(cells.size(), 16, [&](Index begin, Index end) {
    for (Index c = begin; c < end; ++c) task(static_cast<int>(c));
  });
}

}  // namespace

Eigen::Matrix4Xd placeRule(const CellMap& cell, RuleSize size) {
  const RulePoints rule = productRule(cell.form(), size).points();
  std::vector<OffsetTile> tiles(rule.size / kLanes);
  offsetsToTarget(cell.polynomial(), rule, Vec3::Zero(), tiles.data());
  Eigen::Matrix4Xd placed(4, size.points());
  for (int i = 0; i < size.points(); ++i) {
    for (int k = 0; k < 4; ++k)
      placed(k, i) = (k < 3 ? -1 : 1) * tiles[i / kLanes][k * kLanes + i % kLanes];
  }
  return placed;
}

CurvedElement::CurvedElement(std::shared_ptr<const Surface> surface, bool mayFold)
    : Element(std::move(surface)), nodesOfBody_(this->surface().bodyCount()) {
  if (this->surface().curved() == nullptr)
    throw InputError("The Curved method needs a surface of curved cells. Solve from the bodies.");
  for (int c = 0; c < size(); ++c) {
    firstNode_.push_back(firstNode_[c] + curved()[c].densityForm().size());
    const int body = this->surface().bodyOfTriangle()[curved().firstTriangle(c)];
    for (int node = firstNode_[c]; node < firstNode_[c + 1]; ++node)
      nodesOfBody_[body].push_back(node);
  }
  Vectors nodes(3, firstNode_.back());
  Eigen::VectorXd areas(nodes.cols());
  normalIntegrals_.resize(3, nodes.cols());
  forEachCell(curved(), [&](int c) {
    const CellMap& map = curved().map(c);
    const CellForm form = curved()[c].densityForm();
    for (int k = 0; k < form.size(); ++k)
      nodes.col(firstNode_[c] + k) = map.pointAt(CellPoints::gauss(form).places().col(k));
    const int points = form.degree / 2 + map.form().degree;
    const RuleStore& store = productRule(form, {points, points});
    const RulePoints rule = store.points();
    Eigen::Matrix4Xd values(4, store.size());
    for (int i = 0; i < store.size(); ++i) {
      const CellPolynomial::Jet jet = map.polynomial().at({rule.u[i], rule.v[i]});
      values.col(i) << jet.col(1).head<3>().cross(jet.col(2).head<3>()), jet(3, 0);
      values.col(i) *= rule.weights[i];
    }
    const Eigen::Matrix4Xd sums =
        values.lazyProduct(CellBasis::of(form).at(RuleSize{points, points}).transpose());
    normalIntegrals_.middleCols(firstNode_[c], form.size()) = sums.topRows<3>();
    areas.segment(firstNode_[c], form.size()) = sums.row(3);
  });
  if (Index worst = 0; !mayFold && !(areas.minCoeff(&worst) > 0)) {
    throw InputError(message("The curved cell at ", describe(nodes.col(worst)),
                             " folds over itself. Mend the mesh there, or set Method to Flat."));
  }
  std::vector<int> own(nodes.cols());
  std::iota(own.begin(), own.end(), 0);
  placeNodes(std::move(nodes), std::move(own), std::move(areas));
}

Vectors CurvedElement::atNodes(const Vectors& pointField) const {
  Vectors values(3, nodeCount());
  forEachCell(curved(), [&](int c) {
    const CellForm form = curved()[c].densityForm();
    const auto given = curved().on(c, pointField);
    // Interpolating differences from the first value keeps a uniform field exact.
    values.middleCols(firstNode_[c], form.size()) =
        Vectors(Vectors(given.colwise() - given.col(0))
                    .lazyProduct(CellBasis::of(form).fromLattice(curved()[c].lattice.degree)))
            .colwise() +
        given.col(0);
  });
  return values;
}

Vectors CurvedElement::atPoints(const Vectors& nodeField) const {
  Vectors values(3, mesh().pointCount());
  forEachCell(curved(), [&](int c) {
    const CurvedCell& cell = curved()[c];
    values.middleCols(curved().firstPoint(c), cell.lattice.size()) =
        on(c, nodeField)
            .lazyProduct(CellBasis::of(cell.densityForm()).onLattice(cell.lattice.degree));
  });
  return values;
}

Vectors CurvedElement::weighOnCells(const Vectors& pointField) const {
  Vectors weighed = Vectors::Zero(3, nodeCount());
  forEachCell(curved(), [&](int c) {
    const CurvedCell& cell = curved()[c];
    if (curved().on(c, pointField).isZero(0)) return;
    const RuleSize size = exactSizeFor(cell, curved().map(c));
    Eigen::MatrixXd values = Eigen::MatrixXd::Zero(size.points(), 3);
    multiplyTransposedAdd(latticeToRule(cell.lattice, size.alongU),
                          Eigen::MatrixXd(curved().on(c, pointField).transpose()), values);
    values.array().colwise() *= placeRule(curved().map(c), size).row(3).transpose().array();
    Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(cell.densityForm().size(), 3);
    multiplyAdd(1, CellBasis::of(cell.densityForm()).at(size), values, sums);
    weighed.middleCols(firstNode_[c], sums.rows()) = sums.transpose();
  });
  return weighed;
}

ColumnSet CurvedElement::columnsOf(const std::vector<int>& cellNumbers,
                                   const std::vector<int>& firstNodes) const {
  thread_local std::vector<int> table;
  ColumnSet columns;
  columns.cells = cellNumbers;
  columns.columnOfShape = shapesOf(cellNumbers);
  {
    LocalNumbers numbers(table, nodeCount(), columns.nodes);
    for (const int node : firstNodes) numbers.of(node);
    for (int& shape : columns.columnOfShape) shape = numbers.of(shape);
  }
  return columns;
}

Vectors CurvedElement::centers() const {
  Vectors origins(3, size());
  for (int c = 0; c < size(); ++c) origins.col(c) = curved().map(c).origin();
  return origins;
}

Vectors CurvedElement::outlineOf(const std::vector<int>& cellNumbers) const {
  std::vector<int> points;
  for (const int c : cellNumbers) {
    for (int i = curved().firstPoint(c); i < curved().firstPoint(c + 1); ++i) points.push_back(i);
  }
  return mesh().points(kAll, points);
}

FarRule CurvedElement::farRule(const std::vector<int>& cellNumbers, double reach,
                               double accuracy) const {
  const CellRules rules(accuracy);
  std::vector<Vec3> points;
  std::vector<double> areas;
  std::vector<const Eigen::MatrixXd*> shapes;
  Index rows = 0;
  for (const int c : cellNumbers) {
    const CellMap& map = curved().map(c);
    const RuleSize size = rules.sizeFor(map, curved()[c].degree, reach);
    const Eigen::Matrix4Xd placed = placeRule(map, size);
    for (const auto& point : placed.colwise()) {
      points.emplace_back(map.origin() + point.head<3>());
      areas.push_back(point[3]);
    }
    shapes.push_back(&CellBasis::of(curved()[c].densityForm()).at(size));
    rows += shapes.back()->rows();
  }
  return {toVectors(points), [areas, shapes, rows](const Eigen::MatrixXd& values) {
            const Eigen::MatrixXd weighed =
                Eigen::Map<const Eigen::VectorXd>(areas.data(), count(areas)).asDiagonal() * values;
            Eigen::MatrixXd sums = Eigen::MatrixXd::Zero(rows, values.cols());
            Index row = 0;
            Index point = 0;
            for (const Eigen::MatrixXd* own : shapes) {
              multiplyAdd(1, *own, weighed.middleRows(point, own->cols()),
                          sums.middleRows(row, own->rows()));
              row += own->rows();
              point += own->cols();
            }
            return sums;
          }};
}

}  // namespace stokeslet
