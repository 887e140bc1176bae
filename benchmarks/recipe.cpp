#include "recipe.h"

#include <array>
#include <cmath>

#include "linalg/blas.h"

// The baseline is as fast as we can make scalar code: plain C++ with the system's logarithm, all
// per-triangle work hoisted out of the inner loop, and none of the library's guards against
// cancellation.
namespace stokeslet {
namespace {

using Vec2 = Eigen::Vector2d;

struct FlatTriangle {
  explicit FlatTriangle(const Mat3& y) : origin(y.col(0)) {
    const Vec3 normal = (y.col(1) - origin).cross(y.col(2) - origin);
    twiceArea = normal.norm();
    axes.row(0) = (y.col(1) - origin).normalized();
    axes.row(2) = normal / twiceArea;
    axes.row(1) = axes.row(2).cross(axes.row(0));
    for (int k = 0; k < 3; ++k) corners[k] = axes.topRows<2>() * (y.col(k) - origin);
    for (int k = 0; k < 3; ++k) {
      const Vec2 edge = corners[(k + 1) % 3] - corners[k];
      lengths[k] = edge.norm();
      tangents[k] = edge / lengths[k];
      slopes[(k + 2) % 3] = Vec2(-edge.y(), edge.x()) / twiceArea;
    }
  }

  Vec3 origin;
  Mat3 axes;
  double twiceArea;
  std::array<Vec2, 3> corners, tangents, slopes;
  std::array<double, 3> lengths{};
};

// The moments ∫ w / R and ∫ w (1, ρx, ρy, ρx², ρxρy, ρy²) / R³ of a weight w over a triangle.
using Weighted = Eigen::Matrix<double, 7, 1>;

// The moments for the weights w = 1, ρx and ρy. docs/method.md has the formulas.
std::array<Weighted, 3> momentsOf(const FlatTriangle& t, const Vec3& x, double gamma2) {
  std::array<Vec2, 3> p;
  std::array<double, 3> r{};
  for (int k = 0; k < 3; ++k) {
    p[k] = t.corners[k] - x.head<2>();
    r[k] = std::sqrt(p[k].squaredNorm() + gamma2);
  }
  double run = r[0] * r[1] * r[2];
  for (int k = 0; k < 3; ++k) run += (p[(k + 1) % 3].dot(p[(k + 2) % 3]) + gamma2) * r[k];
  const double gamma = std::sqrt(gamma2);
  const double angle = 2 * std::atan2(t.twiceArea * gamma, run);
  double plain = -gamma * angle;
  Vec2 first = Vec2::Zero(), linear = Vec2::Zero(), byXx = Vec2::Zero(), byYy = Vec2::Zero();
  Vec3 second = Vec3::Zero();
  for (int k = 0; k < 3; ++k) {
    const Vec2& u = t.tangents[k];
    const Vec2 m(u.y(), -u.x());
    const double d = p[k].dot(m), s0 = p[k].dot(u), s1 = s0 + t.lengths[k];
    const double r0 = r[k], r1 = r[(k + 1) % 3], c2 = d * d + gamma2;
    const double e0 = std::log((r0 + r1 + t.lengths[k]) / (r0 + r1 - t.lengths[k])), e1 = r1 - r0;
    const double e2 = (s1 * r1 - s0 * r0 - c2 * e0) / 2;
    const Vec2 along = d * e0 * m + e1 * u;
    const Vec2 squares = d * m.cwiseProduct(along) + u.cwiseProduct(d * e1 * m + e2 * u);
    plain += d * e0;
    linear += (e2 + c2 * e0) * m;
    first -= e0 * m;
    second -= Vec3(m.x() * along.x(), m.x() * along.y(), m.y() * along.y());
    byXx -= squares.x() * m;
    byYy -= squares.y() * m;
  }
  const double xx = second[0] + plain, xy = second[1], yy = second[2] + plain;
  return {{{plain, angle / gamma, first.x(), first.y(), xx, xy, yy},
           {linear.x(), first.x(), xx, xy, byXx.x() + 2 * linear.x(), byXx.y(), byYy.x()},
           {linear.y(), first.y(), xy, yy, byXx.y(), byYy.x(), byYy.y() + 2 * linear.y()}}};
}

}  // namespace

double dragByRecipe(const TriangleMesh& mesh, double epsilon) {
  const Index n = mesh.pointCount();
  Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(3 * n, 3 * n);
  for (int j = 0; j < mesh.triangleCount(); ++j) {
    const FlatTriangle t(mesh.corners(j));
    for (Index i = 0; i < n; ++i) {
      const Vec3 x = t.axes * (mesh.points.col(i) - t.origin);
      const double z = x.z();
      const std::array<Weighted, 3> moments = momentsOf(t, x, z * z + epsilon * epsilon);
      for (int k = 0; k < 3; ++k) {
        const Weighted w = (1 + t.slopes[k].dot(x.head<2>() - t.corners[k])) * moments[0] +
                           t.slopes[k].x() * moments[1] + t.slopes[k].y() * moments[2];
        const double diagonal = w[0] + epsilon * epsilon * w[1];
        Mat3 local;
        local << diagonal + w[4], w[5], -z * w[2], w[5], diagonal + w[6], -z * w[3], -z * w[2],
            -z * w[3], diagonal + z * z * w[1];
        matrix.block<3, 3>(3 * i, Index{3} * mesh.triangles(k, j)) +=
            t.axes.transpose() * local * t.axes;
      }
    }
  }
  Eigen::MatrixXd density = Vec3(8 * kPi, 0, 0).replicate(n, 1);
  solveInPlace(matrix, density);
  return density.reshaped(3, n).row(0).dot(mesh.pointAreas());
}

}  // namespace stokeslet
