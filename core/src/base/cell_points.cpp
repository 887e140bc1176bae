#include "base/cell_points.h"

#include <Eigen/LU>
#include <algorithm>
#include <vector>

#include "base/gauss.h"
#include "base/lazy_table.h"

namespace stokeslet {
namespace {

// The Vandermonde matrix, with one row per monomial and one column per point.
Eigen::MatrixXd termsAt(CellForm form, const Places& places) {
  Eigen::MatrixXd terms(form.size(), places.cols());
  for (Index p = 0; p < places.cols(); ++p) {
    double* next = &terms(0, p);
    double ofRow = 1;
    for (int j = 0; j <= form.degree; ++j, ofRow *= places(1, p)) {
      double term = ofRow;
      for (int i = 0; i < form.rowLength(j); ++i, term *= places(0, p)) *next++ = term;
    }
  }
  return terms;
}

// `stepOf` gives the node positions along a side, from 0 to 1. The nodes inside a triangle follow
// the construction of Blyth and Pozrikidis.
template <class StepOf>
Places spacedPlaces(CellForm form, const StepOf& stepOf) {
  Places places(2, form.size());
  for (int j = 0, next = 0; j <= form.degree; ++j) {
    for (int i = 0; i < form.rowLength(j); ++i) {
      Vec2 s(stepOf(i), stepOf(j));
      if (form.isTriangle()) s.array() += (1 - s.sum() - stepOf(form.degree - i - j)) / 3;
      places.col(next++) = form.outline().col(0) + 2 * s;
    }
  }
  return places;
}

// The table holds two barycentric coordinates of one node in each symmetry orbit. As Vioreanu and
// Rokhlin describe, the nodes are the eigenvalues of multiplication by x + iy, refined by Newton's
// method until they integrate degrees 2, 4, 5, 7, 8, 10, 12 and 14.
Places trianglePlaces(CellForm form) {
  constexpr double kThird = 1.0 / 3;
  using Sets = std::vector<std::array<double, 2>>;
  static const std::array<Sets, kHighestDegree> kSets{
      Sets{{1.0 / 6, 1.0 / 6}},
      Sets{{0.0915762135097707, 0.0915762135097707}, {0.4459484909159649, 0.4459484909159649}},
      Sets{{0.06751169241549942, 0.06751169241549942},
           {0.07103735357742189, 0.3088322734498997},
           {kThird, kThird}},
      Sets{{0.04760730590927093, 0.04760730590927093},
           {0.04825972115673605, 0.2232231117743261},
           {0.4742332250972619, 0.4742332250972619},
           {0.2422269767117104, 0.2422269767117104}},
      Sets{{0.02865727635994712, 0.02865727635994712},
           {0.04075601087746165, 0.1643285893432053},
           {0.0395464965550988, 0.370823062875951},
           {0.1956886087561548, 0.1956886087561548},
           {0.4042460036904428, 0.4042460036904428}},
      Sets{{0.02149135604422489, 0.02149135604422489},
           {0.03032399929377604, 0.1248239536131256},
           {0.03001062940535985, 0.2940904943390334},
           {0.150862352356924, 0.150862352356924},
           {0.4852069213926092, 0.4852069213926092},
           {0.1487855517486093, 0.3275244484794919},
           {kThird, kThird}},
      Sets{{0.01829596948363911, 0.01829596948363911},
           {0.02349753081604447, 0.1016317997327784},
           {0.02283967180800956, 0.2415310507247406},
           {0.1175873535291678, 0.1175873535291678},
           {0.02349795393893519, 0.4058458234903781},
           {0.1166229783873114, 0.263045859675011},
           {0.4400470788828477, 0.4400470788828477},
           {0.2715744163160927, 0.2715744163160927}},
      Sets{{0.01835369066547379, 0.01835369066547379},
           {0.01472127682721341, 0.09291876635793964},
           {0.01812915318920271, 0.2019887043273086},
           {0.08021716706982542, 0.08021716706982542},
           {0.01848882814209728, 0.3344474183709565},
           {0.09159751632210773, 0.1992867172959536},
           {0.4902989815138448, 0.4902989815138448},
           {0.09724949868676171, 0.3608750010023166},
           {0.2204327586139593, 0.2204327586139593},
           {0.3861295292814159, 0.3861295292814159}},
  };
  Places places(2, form.size());
  int next = 0;
  for (const auto& [a, b] : kSets.at(form.degree - 1)) {
    std::array<double, 3> weights{a, b, a == kThird ? a : 1 - a - b};
    std::sort(weights.begin(), weights.end());
    do {
      places.col(next++) = form.outline().leftCols<3>() * Vec3(weights.data());
    } while (std::next_permutation(weights.begin(), weights.end()));
  }
  return places;
}

}  // namespace

// LU factors of the Vandermonde matrix and of its transpose. The monomial basis is ill-conditioned,
// so the matrix is never inverted explicitly. Rounding then harms only data that are far from
// smooth.
struct CellPoints::Factors {
  Eigen::PartialPivLU<Eigen::MatrixXd> ofTerms;
  Eigen::PartialPivLU<Eigen::MatrixXd> ofPlaces;
};

CellPoints::CellPoints(CellForm form, Places places) : form_(form), places_(std::move(places)) {
  const Eigen::MatrixXd terms = termsAt(form_, places_);
  const auto factors = std::make_shared<Factors>();
  factors->ofTerms.compute(terms);
  factors->ofPlaces.compute(Eigen::MatrixXd(terms.transpose()));
  factors_ = factors;
}

const CellPoints& CellPoints::lattice(CellForm form) {
  static LazyTable<CellPoints, CellForm::kForms> kept;
  return kept.get(form.number(), [&] {
    return CellPoints(form, spacedPlaces(form, [&](int i) { return 1.0 * i / form.degree; }));
  });
}

const CellPoints& CellPoints::lobatto(CellForm form) {
  static LazyTable<CellPoints, CellForm::kForms> kept;
  return kept.get(form.number(), [&] {
    const auto stepOf = [&](int i) { return (1 - std::cos(kPi * i / form.degree)) / 2; };
    return CellPoints(form, spacedPlaces(form, stepOf));
  });
}

const CellPoints& CellPoints::gauss(CellForm form) {
  static LazyTable<CellPoints, CellForm::kForms> kept;
  return kept.get(form.number(), [&] {
    return CellPoints(form, form.isTriangle()
                                ? trianglePlaces(form)
                                : CellRule(form, form.degree + 1, form.degree + 1).places);
  });
}

Eigen::MatrixXd CellPoints::coefficientsOf(const Eigen::MatrixXd& values) const {
  Eigen::MatrixXd coefficients(values.rows(), values.cols());
  for (Index row = 0; row < values.rows(); ++row)
    coefficients.row(row) = factors_->ofPlaces.solve(Eigen::VectorXd(values.row(row))).eval();
  return coefficients;
}

Eigen::MatrixXd CellPoints::weightsAt(const Places& others) const {
  Eigen::MatrixXd weights = termsAt(form_, others);
  for (auto column : weights.colwise())
    column = factors_->ofTerms.solve(Eigen::VectorXd(column)).eval();
  return weights;
}

CellRule::CellRule(CellForm form, int alongU, int alongV)
    : places(2, alongU * alongV), weights(alongU * alongV) {
  int next = 0;
  for (const LinePoint& v : gaussRule(alongV, form.isTriangle() ? 1 : 0)) {
    for (const LinePoint& u : gaussRule(alongU)) {
      const double width = form.isTriangle() ? 1 - v.place : 1;
      places.col(next) = form.outline().col(0) + 2 * Vec2(width * u.place, v.place);
      weights[next++] = form.area() * u.weight * v.weight;
    }
  }
}

Triangles latticeTriangles(CellForm form) {
  Triangles triangles(3, form.triangleCount());
  for (int j = 0, next = 0; j < form.degree; ++j) {
    for (int i = 0; i + 1 < form.rowLength(j); ++i) {
      const int here = form.rowStart(j) + i;
      const int above = form.rowStart(j + 1) + i;
      triangles.col(next++) << here, here + 1, above;
      if (i + 1 < form.rowLength(j + 1)) triangles.col(next++) << here + 1, above + 1, above;
    }
  }
  return triangles;
}

}  // namespace stokeslet
