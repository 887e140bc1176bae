#include <algorithm>

#include "base/disjoint_sets.h"
#include "geometry/curved/mesh_shape.h"
#include "geometry/smooth/stencils.h"
#include "linalg/decompositions.h"

namespace stokeslet {
namespace {

// A feature angle at which the facets of these shapes form no creases.
constexpr double kNoCreases = 90;

// The set of points `center` + `axes` × u, for all unit vectors u.
struct Ellipsoid {
  Vec3 center;
  Mat3 axes;  // the orthogonal semi-axes, one per column
  Mat3 inverse;
  double misfit;  // the residual of the points to which it was fitted, as a length
};

// The eigenvectors of a symmetric matrix, scaled by the square roots of its eigenvalues. Entries at
// rounding level are dropped first, so that they do not rotate the axes of a sphere.
std::optional<Mat3> rootOf(Mat3 square, double rounding) {
  square = (square.array().abs() > rounding * square.trace()).select(square, 0);
  const auto [values, vectors] = eigensystem3(square);
  if (!(values.minCoeff() > 0)) return std::nullopt;
  Mat3 root = vectors * values.cwiseSqrt().asDiagonal();
  if (root.determinant() < 0) root.col(0) *= -1;
  return root;
}

std::optional<Ellipsoid> ellipsoidThrough(const Vectors& points, double rounding) {
  const Vec3 mean = points.rowwise().mean();
  const Vectors offsets = points.colwise() - mean;
  const std::optional<Mat3> spread =
      rootOf(offsets.lazyProduct(offsets.transpose()) / points.cols(), 0);
  if (!spread || points.cols() < 12) return std::nullopt;
  const Mat3 evening = spread->inverse();
  SmallFit<9, 1, 9> fit;
  for (const auto& offset : offsets.colwise()) {
    const Vec3 p = evening * offset;
    SmallFit<9, 1, 9>::Row terms;
    terms << p, p.cwiseAbs2(), 2 * p.x() * p.y(), 2 * p.x() * p.z(), 2 * p.y() * p.z();
    fit.add(terms, Eigen::Matrix<double, 1, 1>(1.0), 1);
  }
  const Eigen::Matrix<double, 9, 1> c = fit.solve(0);
  const Mat3 form = (Mat3() << c[3], c[6], c[7], c[6], c[4], c[8], c[7], c[8], c[5]).finished();
  const Vec3 middle = -form.inverse() * c.head<3>() / 2;
  const double noise = rounding * points.cwiseAbs().maxCoeff() * evening.norm();
  const std::optional<Mat3> axes = rootOf(
      (1 + middle.dot(form * middle)) * *spread * form.inverse() * spread->transpose(), 1e-14);
  if (!axes) return std::nullopt;
  Ellipsoid found{mean + *spread * middle, *axes, axes->inverse(), 0};
  const double miss =
      (found.inverse.lazyProduct(points.colwise() - found.center).colwise().norm().array() - 1)
          .abs()
          .maxCoeff();
  if (!(miss <= 1e-13 + 10 * noise)) return std::nullopt;
  found.misfit = miss / found.inverse.norm();
  return found;
}

class EllipsoidsShape : public MeshShape {
 public:
  EllipsoidsShape(const RepairedMesh& part, std::vector<Ellipsoid> ellipsoids, bool fewCharts)
      : MeshShape(part.mesh, kNoCreases),
        shellOfTriangle_(part.shellOfTriangle),
        ellipsoids_(std::move(ellipsoids)) {
    for (int t = 0; t < mesh().triangleCount() && !fewCharts; ++t) addChart(3, t);
    if (!fewCharts) return;
    searchForPlaces();
    for (const std::vector<int>& triangles : groupsOf(shellOfTriangle_)) {
      for (int face = 0; face < 6; ++face) addChart(4, triangles.front());
    }
  }

  Vec3 pointAt(const ChartPoint& at) const override {
    const int t = charts_[at.chart].triangle;
    const Ellipsoid& own = ellipsoids_[shellOfTriangle_[t]];
    Vec3 direction;
    if (searchesForPlaces()) {
      // Equiangular cubed-sphere coordinates.
      const int axis = at.chart % 3;
      const double side = at.chart % 6 < 3 ? 1 : -1;
      const bool outward = mesh().normal(t).dot(mesh().centroid(t) - own.center) > 0;
      direction[axis] = side;
      direction[(axis + 1) % 3] = (outward ? side : -side) * std::tan(kPi / 4 * at.place.x());
      direction[(axis + 2) % 3] = std::tan(kPi / 4 * at.place.y());
    } else {
      direction =
          own.inverse * (mesh().corners(t).colwise() - own.center) * onOwnTriangle(at).weights;
    }
    return own.center + own.axes * direction.normalized();
  }

 private:
  void addChart(int corners, int triangle) {
    charts_.push_back(
        {corners, 0, triangle, {}, ellipsoids_[shellOfTriangle_[triangle]].misfit / 4});
  }

  const std::vector<int>& shellOfTriangle_;
  std::vector<Ellipsoid> ellipsoids_;
};

std::unique_ptr<Shape> ellipsoidsShape(const SurfaceInput& input, const RepairedMesh& part,
                                       bool fewCharts) {
  const std::vector<int>& shells = part.shellOfTriangle;
  if (std::find(shells.begin(), shells.end(), kOpenSheet) != shells.end()) return nullptr;
  std::vector<Ellipsoid> ellipsoids;
  for (const std::vector<int>& triangles : groupsOf(shells)) {
    const auto found = ellipsoidThrough(extract(part.mesh, triangles).mesh.points, input.rounding);
    if (!found) return nullptr;
    ellipsoids.push_back(*found);
  }
  return std::make_unique<EllipsoidsShape>(part, std::move(ellipsoids), fewCharts);
}

// The exact shape of a mesh that is an affine transformation of one from `makeHelix`.
class HelixShape : public MeshShape {
 public:
  HelixShape(const RepairedMesh& part, const Helix& helix, const Eigen::Affine3d& placement,
             double misfit)
      : MeshShape(part.mesh, kNoCreases),
        helix_(helix),
        placement_(placement),
        points_(placement.inverse() * part.mesh.points),
        alongs_(centerlineParameters(helix)) {
    for (int t = 0; t < mesh().triangleCount(); ++t) charts_.push_back({3, 0, t, {}, misfit / 4});
  }

  // The corners are interpolated in a frame that follows the centreline.
  Vec3 pointAt(const ChartPoint& at) const override {
    const SurfacePoint place = onOwnTriangle(at);
    const double along = Vec3(alongs_(mesh().triangles.col(place.triangle))).dot(place.weights);
    Vec3 outward = Vec3::Zero();
    for (int k = 0; k < 3; ++k) {
      const int point = mesh().triangles(k, place.triangle);
      outward += place.weights[k] * helix_.frameAt(alongs_[point]).transpose() *
                 (points_.col(point) - helix_.centerAt(alongs_[point]));
    }
    return placement_ * Vec3(helix_.centerAt(along) +
                             helix_.thickness * helix_.frameAt(along) * outward.normalized());
  }

 private:
  Helix helix_;
  Eigen::Affine3d placement_;
  Vectors points_;  // the mesh points before `placement_` is applied
  Eigen::VectorXd alongs_;
};

std::unique_ptr<Shape> helixShape(const SurfaceInput& input, const RepairedMesh& part) {
  const Vectors made = makeHelix(input.shape.helix).points;
  const Vectors& points = part.mesh.points;
  if (made.cols() != points.cols()) return nullptr;
  const Vectors from = made.colwise() - made.rowwise().mean();
  const Vectors to = points.colwise() - points.rowwise().mean();
  Eigen::Affine3d placement = Eigen::Affine3d::Identity();
  placement.linear() =
      Mat3(to.lazyProduct(from.transpose())) * Mat3(from.lazyProduct(from.transpose())).inverse();
  placement.translation() = points.rowwise().mean() - placement.linear() * made.rowwise().mean();
  const double misfit = (placement * made - points).colwise().norm().maxCoeff();
  if (!(misfit <= (1e-12 + 10 * input.rounding) * points.cwiseAbs().maxCoeff())) return nullptr;
  return std::make_unique<HelixShape>(part, input.shape.helix, placement, misfit);
}

}  // namespace

std::unique_ptr<Shape> exactShape(const SurfaceInput& input, const RepairedMesh& part,
                                  bool fewCharts) {
  if (input.geometry == Geometry::Facets || part.openToWall || part.periods) return nullptr;
  if (input.shape.kind == KnownShape::Kind::Helix) return helixShape(input, part);
  if (input.shape.kind == KnownShape::Kind::Ellipsoids)
    return ellipsoidsShape(input, part, fewCharts);
  return nullptr;
}

}  // namespace stokeslet
