#include <algorithm>
#include <cmath>

#include "base/cell_points.h"
#include "base/lazy_table.h"
#include "base/parallel.h"
#include "element/curved_element.h"
#include "estimate/cell_gaps.h"
#include "estimate/footprint.h"
#include "estimate/residuals.h"
#include "geometry/curved/curved_origin.h"
#include "geometry/proximity/touches.h"

namespace stokeslet {
namespace {

// Check points between an element's collocation nodes, which resolve the residual's component of
// the next higher degree.
struct Checks {
  Checks(CellForm form, int points) {
    const CellRule product(form, points, points);
    places = product.places;
    weights = product.weights;
    if (form.isTriangle() && form.degree <= 3 && points == form.degree + 2) {
      const CellForm next{3, form.degree + 1};
      places = CellPoints::gauss(next).places();
      weights = CellBasis::of(next).at(product.places).lazyProduct(product.weights);
    }
    shapes = CellBasis::of(form).at(places);
    if (form.isTriangle()) return;
    // On a square, the polynomial that vanishes at a row of nodes is the next Legendre polynomial.
    legendre.resize(points);
    const Places& nodes = CellPoints::gauss(form).places();
    for (int i = 0; i < points; ++i)
      legendre[i] = (places(0, i) - nodes.row(0).head(form.degree + 1).array()).prod();
  }

  // In a narrow gap, much of the residual lies within one gap width of the element's sides, so more
  // check points are used.
  static const Checks& of(const Surface& surface, int cell, const Domain& domain) {
    static LazyTable<Checks, CellForm::kForms*(RuleSize::kMost + 1)> kept;
    const CellForm form = (*surface.curved())[cell].densityForm();
    const double narrow =
        2 * surface.curved()->map(cell).halfWidth() / CellGaps(surface, cell, domain, true).least;
    const int points = std::max(
        form.degree + 2,
        static_cast<int>(std::min<double>(RuleSize::kMost, 3 * std::sqrt(std::abs(narrow)))));
    return kept.get(points * CellForm::kForms + form.number(),
                    [&] { return Checks(form, points); });
  }

  // The mean squares of the residual's components of the next higher degree, along u and along v.
  Vec2 spectrumOf(const Vectors& residual) const {
    if (legendre.size() == 0)
      return Vec2::Constant(residual.colwise().squaredNorm().dot(weights) / (2 * weights.sum()));
    const Index points = legendre.size();
    const Eigen::VectorXd shares = weights.head(points) / weights.head(points).sum();
    const Eigen::VectorXd reading =
        shares.cwiseProduct(legendre) / std::sqrt(shares.dot(legendre.cwiseAbs2()));
    Vec2 squares = Vec2::Zero();
    for (Index line = 0; line < points; ++line) {
      Eigen::Matrix<double, 3, 2> sums = Eigen::Matrix<double, 3, 2>::Zero();
      for (Index i = 0; i < points; ++i) {
        sums.col(0) += reading[i] * residual.col(line * points + i);
        sums.col(1) += reading[i] * residual.col(i * points + line);
      }
      squares += shares[line] * sums.colwise().squaredNorm();
    }
    return squares;
  }

  Places places;
  Eigen::VectorXd weights;
  Eigen::MatrixXd shapes;
  Eigen::VectorXd legendre;
};

class ResidualFinder {
 public:
  ResidualFinder(const Flow& flow, const Vectors& velocity, const CurvedOrigin& origin)
      : flow_(flow),
        element_(dynamic_cast<const CurvedElement&>(flow.discretization->element())),
        cells_(element_.curved()),
        origin_(origin),
        slip_(slipOf(flow, velocity)),
        normals_(element_.weighNormals().colwise().normalized()),
        checks_(cells_.size()) {
    const std::shared_ptr<const Domain> domain = flow.fluid.domain();
    forEachCell([&](int c) { checks_[c] = &Checks::of(flow.surface(), c, *domain); });
    for (int c = 0; c < cells_.size(); ++c)
      first_.push_back(first_.back() + checksOf(c).places.cols());
  }

  const std::optional<Vectors>& slip() const { return slip_; }

  void findResiduals(SurfaceProbe& found, double tolerance, const Progress& progress) {
    Vectors places(3, first_.back());
    residuals_ = areaVectors_ = places;
    forEachCell([&](int c) {
      const Checks& checks = checksOf(c);
      const RigidMotion& motion =
          flow_.motions[flow_.surface().bodyOfTriangle()[cells_.firstTriangle(c)]];
      CellPolynomial slip{cells_[c].lattice, Eigen::Matrix4Xd::Zero(4, cells_[c].lattice.size())};
      if (slip_)
        slip.coefficients.topRows<3>() =
            CellPoints::lattice(slip.form).coefficientsOf(cells_.on(c, *slip_));
      for (Index k = 0, i = first_[c]; k < checks.places.cols(); ++k, ++i) {
        const CellPolynomial::Jet jet = cells_.map(c).polynomial().at(checks.places.col(k));
        places.col(i) = cells_.map(c).origin() + jet.col(0).head<3>();
        areaVectors_.col(i) = checks.weights[k] * jet.col(1).head<3>().cross(jet.col(2).head<3>());
        residuals_.col(i) = motion.at(places.col(i));
        if (slip_) residuals_.col(i) += slip.at(checks.places.col(k)).col(0).head<3>();
      }
    });
    residuals_ -= found.at(flow_, places, tolerance, progress);
    for (int s = 0; s < flow_.surface().sealedCount(); ++s) dropNetFlux(flow_.surface().sealed(s));
  }

  void writeCell(int c, Residuals& residuals) const {
    const Vectors residual = own(c, residuals_);
    const Eigen::VectorXd areas = own(c, areaVectors_).colwise().norm();
    const Shape::Chart chart = origin_.chartOf(c);
    const auto density = element_.on(c, flow_.density);
    const auto weights = element_.weights().segment(element_.firstNode(c), density.cols());
    const auto write = [&](int term, const Vectors& integrals) {
      residuals.terms[term].middleCols(element_.firstNode(c), density.cols()) = integrals;
    };
    residuals.residual[c] = residual.colwise().norm().maxCoeff();
    write(0, Vectors(kMargin * residual * areas.asDiagonal())
                 .lazyProduct(checksOf(c).shapes.transpose()));

    // The part of the residual that the density's basis cannot represent contributes to the error
    // of every load. It does so in the same proportion as for the rate of work, provided that the
    // two flows are alike at the finest scale.
    const double viscosity = flow_.fluid.viscosity;
    const Vectors shear =
        density - element_.on(c, normals_) *
                      density.cwiseProduct(element_.on(c, normals_)).colwise().sum().asDiagonal();
    // The pressure in a channel has no such fine-scale variation, so only the shear counts there.
    const Surface& surface = flow_.surface();
    const Vectors detailed = surface.isChannel(surface.shellOfTriangle()[cells_.firstTriangle(c)])
                                 ? shear
                                 : Vectors(density);
    const double meanSquare = detailed.colwise().squaredNorm().dot(weights) / weights.sum();
    const Vec2 squares = checksOf(c).spectrumOf(residual);
    const Vec2 stiffness = viscosity * stiffnessOf(c, chart);
    residuals.roughness.col(c) =
        stiffness.cwiseProduct(squares.cwiseSqrt()) / std::sqrt(meanSquare + 1e-300);
    const double misfit = 0.1 * std::max(0.0, cells_[c].slack - 3 * chart.heightUncertainty);
    // In a gap or at a crease, the elements' errors are large and of either sign, so their sum may
    // be small by chance.
    const bool inGap = residual.cols() > CellForm{4, cells_[c].degree + 1}.size();
    const double luck = *std::max_element(chart.bends.begin(), chart.bends.end()) > 0 ? 0.3
                        : inGap                                                       ? 0.15
                                                                                      : 0;
    const double work = residuals.terms[0]
                            .middleCols(element_.firstNode(c), density.cols())
                            .cwiseProduct(detailed)
                            .sum();
    const double unsure = stiffness.dot(squares) + luck * std::abs(work) / weights.sum();
    const double unresolved = meanSquare > 0 ? unsure / meanSquare : 0;
    write(1, (unresolved * detailed + misfit / viscosity * shear) * weights.asDiagonal());

    // Displacing a no-slip surface into a shear flow gives a residual equal to the flow's velocity
    // there. Regularization thickens the surface by ε/4.
    Vectors uncertainty = (chart.heightUncertainty + flow_.fluid.regularization / 4) * shear;
    for (int side = 0; side < chart.corners; ++side) {
      const Vec3 singular =
          (chart.bends[side] > 2 ? Vectors(density) : shear) * weights / weights.sum();
      uncertainty.colwise() += kEdgeWork * chart.reachUncertainties[side] * singular;
    }
    write(2, uncertainty * weights.asDiagonal() / viscosity);
  }

  void forEachCell(const std::function<void(int)>& task) const {
    parallelRanges(cells_.size(), 8, [&](Index begin, Index end) {
      for (Index c = begin; c < end; ++c) task(static_cast<int>(c));
    });
  }

 private:
  // A safety factor, since the check points capture only most of the residual.
  static constexpr double kMargin = 1.5;
  // The work done by displacing a sharp edge, per square of the mean density next to it. The value
  // makes a disk's drag proportional to its radius.
  static constexpr double kEdgeWork = 0.25;

  const Checks& checksOf(int cell) const { return *checks_[cell]; }
  Vectors own(int cell, const Vectors& field) const {
    return field.middleCols(first_[cell], first_[cell + 1] - first_[cell]);
  }

  // Removes the residual's net flux, which no density can produce and the solve has excluded.
  void dropNetFlux(const Surface::Shell& shell) {
    const std::vector<int> cells = flow_.surface().cellsOf(shell.triangles);
    double flux = 0;
    for (const int c : cells) flux += own(c, residuals_).cwiseProduct(own(c, areaVectors_)).sum();
    for (const int c : cells) {
      for (Index i = first_[c]; i < first_[c + 1]; ++i)
        residuals_.col(i) -= flux / shell.area * areaVectors_.col(i).normalized();
    }
  }

  // The density needed to produce a unit velocity of the next higher degree, along u and along v.
  Vec2 stiffnessOf(int cell, const Shape::Chart& chart) const {
    const CellMap& map = cells_.map(cell);
    const double area = map.reach() * map.halfWidth();
    const Vec2 halfWidths = chart.corners == 3 ? Vec2::Constant(0.6 * map.halfWidth())
                                               : Vec2(area * map.speeds().reverse().cwiseInverse());
    Vec2 stiffness = 6 * (cells_[cell].degree + 1) * halfWidths.cwiseInverse();
    // Much of the residual at a crease lies closer to the crease than any check point.
    for (int side = 0; side < chart.corners; ++side) {
      const double factor = 1 + 3 * chart.bends[side] / kPi;
      if (chart.corners == 3 || side % 2 == 1) stiffness.x() *= factor;
      if (chart.corners == 3 || side % 2 == 0) stiffness.y() *= factor;
    }
    return stiffness;
  }

  const Flow& flow_;
  const CurvedElement& element_;
  const CurvedCells& cells_;
  const CurvedOrigin& origin_;
  std::optional<Vectors> slip_;
  Vectors normals_;  // at the nodes
  std::vector<const Checks*> checks_;
  std::vector<Index> first_{0};
  Vectors residuals_;  // at the check points
  Vectors areaVectors_;
};

}  // namespace

Residuals curvedResiduals(const Flow& flow, const Vectors& velocity, const CurvedOrigin& origin,
                          double tolerance, SurfaceProbe& found, const Progress& progress) {
  const Element& element = flow.discretization->element();
  const int cells = element.cells().size();
  ResidualFinder finder(flow, velocity, origin);
  Residuals residuals{std::vector<Vectors>(3, flow.density), 2, Eigen::VectorXd(cells),
                      Eigen::Matrix2Xd(2, cells), std::max(1.0, forcesOverSpeeds(flow, velocity))};
  residuals.tolerance = 0.01 / std::sqrt(residuals.cancellation * pressureRatio(flow.surface()));
  // The film next to a contact carries little force, but amplifies any noise in the residual.
  const double noise = flow.surface().touches().sites().empty() ? 1 : 0.01;
  const double finer = std::max(1e-12, noise * tolerance / residuals.cancellation);
  finder.findResiduals(found, finer, progress);
  finder.forEachCell([&](int c) { finder.writeCell(c, residuals); });
  residuals.footprint = footprintErrors(flow.surface(), origin);
  Eigen::VectorXd heights(cells);
  for (int c = 0; c < cells; ++c) heights[c] = origin.chartOf(c).heightUncertainty;
  residuals.volumes.setZero(flow.surface().bodyCount(), finder.slip() ? 4 : 3);
  residuals.volumes.col(2) = volumesUnder(element, heights);
  if (!finder.slip()) return residuals;
  const Vectors uncertainties = origin.interpolationUncertainties(*finder.slip());
  Vectors& ofSlip = residuals.terms.emplace_back(3, element.nodeCount());
  for (int c = 0; c < cells; ++c) {
    for (int node = element.cells().firstShape(c); node < element.cells().firstShape(c + 1); ++node)
      ofSlip.col(node) = element.weights()[node] * uncertainties.col(c);
  }
  return residuals;
}

}  // namespace stokeslet
