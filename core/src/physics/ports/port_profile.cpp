#include "physics/ports/port_profile.h"

#include <algorithm>
#include <cmath>

#include "base/cell_form.h"
#include "base/gauss.h"
#include "base/parallel.h"
#include "linalg/dense_lu.h"

// The flow is φ n − z ∇φ with the pressure −2 ∂φ/∂z, where φ is harmonic and odd in z, and is w/2
// just inside the port.
namespace stokeslet {
namespace {

// Beyond this multiple of its extent, the port is approximated by a point singularity.
constexpr double kFarFromPort = 40;

// The Lagrange basis polynomials on the Gauss points `nodes`, evaluated at `t`.
Vec3 shapesOnPanel(const LineRule& nodes, double t) {
  Vec3 shapes = Vec3::Zero();
  for (int k = 0; k < count(nodes); ++k) {
    shapes[k] = 1;
    for (int m = 0; m < count(nodes); ++m)
      shapes[k] *= m == k ? 1 : (t - nodes[m].place) / (nodes[k].place - nodes[m].place);
  }
  return shapes;
}

}  // namespace

// The potential φ and its derivatives, on the inner side of the port.
struct PortProfile::Potential {
  double value = 0;
  Vec3 gradient = Vec3::Zero();
  Mat3 hessian = Mat3::Zero();
};

PortProfile::PortProfile(Port port) : port_(std::move(port)), unit_(std::sqrt(port_.area)) {
  axes_.row(0) = port_.normal.unitOrthogonal();
  axes_.row(1) = port_.normal.cross(port_.normal.unitOrthogonal());
  axes_.row(2) = port_.normal;
  cutRim();
  order_ = count(panels_) <= 400 ? 3 : count(panels_) <= 1000 ? 2 : 1;
  for (int p = 0; p < count(panels_); ++p) {
    for (const auto& [t, weight] : gaussRule(order_)) nodes_.push_back(pointOn(p, t, weight));
  }
  findShear();
}

// Divides the rim into panels that are short relative to the port's width, and graded toward its
// corners.
void PortProfile::cutRim() {
  const Places rim = (axes_ * (port_.rim.colwise() - port_.center)).topRows<2>() / unit_;
  extent_ = rim.colwise().norm().maxCoeff();
  const double diameter = port_.hydraulicDiameter() / unit_;
  const double longest = std::max(diameter / 6, 4 / diameter / 150);
  const auto isCornerAt = [&](Index end, Index step) {
    for (Index other = 1 - step; other < rim.cols(); other += 3) {
      if ((rim.col(other) - rim.col(end)).norm() > 1e-6 * diameter) continue;
      const Vec2 own = (rim.col(end - step) - rim.col(end)).normalized();
      return own.dot((rim.col(other + step) - rim.col(other)).normalized()) > -0.85;
    }
    return false;
  };
  for (Index i = 0; i < rim.cols(); i += 3) {
    const Vec2 chord = rim.col(i + 2) - rim.col(i);
    const Vec2 bulge = rim.col(i + 1) - rim.col(i) - chord / 2;
    const int parts = static_cast<int>(chord.norm() / longest) + 1;
    std::vector<double> cuts;
    for (int k = 0; k <= parts; ++k) cuts.push_back(1.0 * k / parts);
    for (const double layer : {0.4, 0.12, 0.03, 0.005}) {
      if (chord.norm() * layer / parts < 5e-4 * diameter) continue;
      if (isCornerAt(i, -1)) cuts.push_back(layer / parts);
      if (isCornerAt(i + 2, 1)) cuts.push_back(1 - layer / parts);
    }
    std::sort(cuts.begin(), cuts.end());
    const auto at = [&](double t) -> Vec2 {
      return rim.col(i) + t * (chord + 4 * (1 - t) * bulge);
    };
    for (int k = 1; k < count(cuts); ++k) {
      panels_.push_back({at(cuts[k - 1]), at(cuts[k]) - at(cuts[k - 1]),
                         std::pow(cuts[k] - cuts[k - 1], 2) * bulge});
    }
  }
}

PortProfile::RimPoint PortProfile::pointOn(int panel, double t, double weight) const {
  const Panel& arc = panels_[panel];
  const Vec2 along = weight * (arc.chord + (4 - 8 * t) * arc.bulge);
  return {
      arc.start + t * (arc.chord + 4 * (1 - t) * arc.bulge), {along.y(), -along.x()}, along.norm()};
}

template <class Visit>
void PortProfile::integrateNear(const Vec3& place, int panel, double from, double to,
                                const Visit& visit) const {
  const RimPoint middle = pointOn(panel, (from + to) / 2, to - from);
  const double distance2 = (middle.place - place.head<2>()).squaredNorm() + place.z() * place.z();
  if (distance2 < 1.2 * middle.length * middle.length && to - from > 1e-6) {
    integrateNear(place, panel, from, (from + to) / 2, visit);
    return integrateNear(place, panel, (from + to) / 2, to, visit);
  }
  for (const auto& [s, weight] : gaussRule(6)) {
    const double t = from + s * (to - from);
    visit(pointOn(panel, t, weight * (to - from)), order_ * panel,
          shapesOnPanel(gaussRule(order_), t));
  }
}

// Calls `visit` with each quadrature point of the rim, the first node of its panel, and the values
// of the panel's shape functions there.
template <class Visit>
void PortProfile::integrate(const Vec3& place, const Visit& visit) const {
  const double far2 = order_ == 3 ? 9 : 100;
  for (int p = 0; p < count(panels_); ++p) {
    const Panel& arc = panels_[p];
    if ((arc.start + arc.chord / 2 - place.head<2>()).squaredNorm() + place.z() * place.z() <
        far2 * arc.chord.squaredNorm()) {
      integrateNear(place, p, 0, 1, visit);
      continue;
    }
    for (int k = 0; k < order_; ++k) visit(nodes_[order_ * p + k], order_ * p, Vec3::Unit(k));
  }
}

// Solves a first-kind equation for the wall shear by collocation. The last unknown is an additive
// constant, and the last equation makes the total shear balance the pressure gradient. Without them
// the logarithmic kernel would make the system singular at one size of the rim (the degenerate
// scale).
void PortProfile::findShear() {
  const int n = count(nodes_);
  DenseLu lu(n + 1);
  auto matrix = lu.matrix();
  matrix.setZero();
  Eigen::VectorXd loads = Eigen::VectorXd::Zero(n + 1);
  parallelRanges(n, 32, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const Vec2& target = nodes_[i].place;
      integrate({target.x(), target.y(), 0}, [&](const RimPoint& y, int first, const Vec3& shapes) {
        const double log = std::log((y.place - target).norm() + 1e-300);
        matrix.row(i).segment(first, order_) += y.length * log * shapes.head(order_);
        loads[i] += (y.place - target).dot(y.outward) * (log / 2 - 0.25);
      });
      matrix(i, n) = 1;
      matrix(n, i) = nodes_[i].length;
    }
  });
  for (const RimPoint& y : nodes_) loads[n] += y.place.dot(y.outward) / 2;
  lu.factor({}, false);
  shear_ = Eigen::VectorXd::Zero(n + 2);  // padded, so that three values can be read for any panel
  shear_.head(n) = lu.solve(loads).topRows(n);
  for (int i = 0; i < n; ++i) {
    const RimPoint& y = nodes_[i];
    flux_ += y.place.squaredNorm() / 4 * (shear_[i] * y.length - y.place.dot(y.outward) / 4);
  }
}

PortProfile::Potential PortProfile::potentialAt(const Vec3& place, bool twice) const {
  const double z = place.z();
  Potential sum;
  if (const double r = place.norm(); r > kFarFromPort * extent_) {
    const Vec3 way = place / r;
    const Mat3 mixed = way * Vec3::UnitZ().transpose();
    const double scale = 1 / (4 * kPi * r * r * r);
    return {
        scale * z, scale * (Vec3::UnitZ() - 3 * way.z() * way),
        3 * scale / r *
            (way.z() * (5 * way * way.transpose() - Mat3::Identity()) - mixed - mixed.transpose())};
  }
  integrate(place, [&](const RimPoint& y, int first, const Vec3& shapes) {
    const Vec2 arm = y.place - place.head<2>();
    const double r = std::sqrt(arm.squaredNorm() + z * z) + 1e-100;
    const double far = 1 / (r + z);
    const double log = std::log(r + z);
    const double force = y.length * shear_.segment<3>(first).dot(shapes);
    const double swept = arm.dot(y.outward);
    sum.value += force * log - swept * (log / 2 - (r - z) * far / 4);
    sum.gradient.head<2>() += log * y.outward - force * far / r * arm;
    sum.gradient.z() += force / r - swept * far;
    if (!twice) return;
    const Vec2 across = force * (2 * r + z) * far / (r * r) * arm + y.outward;
    sum.hessian.topLeftCorner<2, 2>() +=
        far / r * (force * Eigen::Matrix2d::Identity() - across * arm.transpose());
    sum.hessian.topRightCorner<2, 1>() += (force / (r * r) * arm + y.outward) / r;
  });
  sum.hessian.row(2).head<2>() = sum.hessian.col(2).head<2>();
  sum.hessian(2, 2) = -sum.hessian.trace();
  const double scale = 1 / (4 * kPi * flux_);
  return {scale * sum.value, scale * sum.gradient, scale * sum.hessian};
}

double PortProfile::speedAt(const Vec3& point) const {
  Vec3 place = axes_ * (point - port_.center) / unit_;
  place.z() = 0;
  return std::max(0.0, 2 * potentialAt(place, false).value / port_.area);
}

FieldValue PortProfile::flowAt(const Vec3& point, Fields fields, Side side) const {
  Vec3 place = axes_ * (point - port_.center) / unit_;
  const bool inPlane = std::abs(place.z()) * unit_ <= port_.slack;
  // The flow behind the port is the mirror image of the flow in front of it.
  Mat3 axes = axes_;
  if (inPlane ? side == Side::Outer : place.z() < 0) {
    axes.row(2) *= -1;
    place.z() *= -1;
  }
  const double z = place.z() = std::max(0.0, place.z());
  const Potential phi = potentialAt(place, fields == Fields::Gradient);
  const Mat3 mixed = Vec3::UnitZ() * phi.gradient.transpose();
  FieldValue flow;
  flow.velocity = axes.transpose() * (phi.value * Vec3::UnitZ() - z * phi.gradient) / port_.area;
  if (fields == Fields::Velocity) return flow;
  flow.pressure = -2 * phi.gradient.z() / (port_.area * unit_);
  if (fields == Fields::Gradient) {
    flow.gradient = axes.transpose() * (mixed - mixed.transpose() - z * phi.hessian) * axes /
                    (port_.area * unit_);
  }
  return flow;
}

}  // namespace stokeslet
