#include <fstream>
#include <numeric>
#include <sstream>

#include "kernel/block_loops.h"
#include "kernel/cell_loops.h"
#include "kernel/group_loops.h"
#include "kernel/instruction_set.h"
#include "kernel/point_loops.h"
#include "meshes.h"
#include "support.h"

namespace stokeslet {
namespace {

// One row of a table that was computed by graded quadrature in extended precision.
struct ReferenceRow {
  std::string name;
  Mat3 corners;
  Mat3 density;
  Vec3 point;
  double epsilon;
  Vec3 velocity;
  std::optional<double> pressure;
};

std::vector<ReferenceRow> referenceRows() {
  std::ifstream file(TEST_DATA "/triangle_integrals.csv");
  std::vector<ReferenceRow> rows;
  std::string line;
  for (std::getline(file, line); std::getline(file, line);) {
    std::replace(line.begin(), line.end(), ',', ' ');
    std::istringstream words(line);
    std::string name;
    words >> name;
    const std::vector<double> x{std::istream_iterator<double>(words), {}};
    rows.push_back({message(name, ", epsilon ", x[21]), Mat3(x.data()), Mat3(&x[9]), Vec3(&x[18]),
                    x[21], Vec3(&x[22]), x.size() > 25 ? std::optional(x[25]) : std::nullopt});
  }
  return rows;
}

Vec3 velocityFromBlocks(const ReferenceRow& row, double tolerance) {
  const KernelSettings settings(row.epsilon, tolerance);
  const int only = 0;
  std::array<BlockTile, 3> blocks{};
  addTriangleBlocks(KernelKind::Stokeslet, makePointTile(row.point, &only, 1),
                    {makeFrame(row.corners, settings.accuracy)}, {{0, {0, 1, 2}}}, settings,
                    {blocks.data()});
  Vec3 velocity = Vec3::Zero();
  for (int k = 0; k < 3; ++k) velocity += blockInLane(blocks[k], kLanes - 1) * row.density.col(k);
  return velocity;
}

class EachInstructionSet : public testing::TestWithParam<std::string> {
  ScopedInstructionSet chosen_{GetParam()};
};

TEST_P(EachInstructionSet, IsTheOneThatRuns) { EXPECT_EQ(activeInstructionSet(), GetParam()); }

TEST_P(EachInstructionSet, MatchesTheReferenceAtTheTightestTolerance) {
  const std::vector<ReferenceRow> rows = referenceRows();
  ASSERT_EQ(rows.size(), 208U);
  for (const ReferenceRow& row : rows) {
    EXPECT_LT(relativeError(velocityFromBlocks(row, 1e-12), row.velocity), 1e-10) << row.name;
    for (const Fields fields : {Fields::Velocity, Fields::Pressure, Fields::Gradient}) {
      const FieldValue flow =
          triangleFlow(row.corners, row.density, row.point, row.epsilon, 1e-12, fields);
      EXPECT_LT(relativeError(flow.velocity, row.velocity), 1e-10) << row.name;
      if (!row.pressure || fields == Fields::Velocity) continue;
      const double distance = (row.point - row.corners.rowwise().mean()).norm();
      const double size = std::max(std::abs(*row.pressure), row.velocity.norm() / (1 + distance));
      EXPECT_NEAR(flow.pressure, *row.pressure, 1e-8 * size) << row.name;
    }
  }
}

TEST_P(EachInstructionSet, MatchesTheReferenceAtTheDefaultTolerance) {
  for (const ReferenceRow& row : referenceRows()) {
    const FieldValue flow =
        triangleFlow(row.corners, row.density, row.point, row.epsilon, 1e-6, Fields::Velocity);
    EXPECT_LT(relativeError(flow.velocity, row.velocity), 1e-6) << row.name;
    EXPECT_LT(relativeError(velocityFromBlocks(row, 1e-6), row.velocity), 1e-6) << row.name;
  }
}

// Near and far targets share a vector here, so its lanes take different rules.
TEST_P(EachInstructionSet, KeepsItsLanesApart) {
  const std::vector<ReferenceRow> rows = referenceRows();
  std::vector<ReferenceRow> alike;
  std::copy_if(rows.begin(), rows.end(), std::back_inserter(alike), [&](const ReferenceRow& row) {
    return row.corners == rows[0].corners && row.epsilon == 0;
  });
  ASSERT_GE(count(alike), kLanes);
  Vectors points(3, count(alike));
  for (int i = 0; i < count(alike); ++i) points.col(i) = alike[i].point;
  std::array<int, kLanes> chosen{};
  for (int lane = 0; lane < kLanes; ++lane) chosen[lane] = 5 * lane % count(alike);
  const KernelSettings settings(0, 1e-12);
  std::array<BlockTile, 3> blocks{};
  addTriangleBlocks(KernelKind::Stokeslet, makePointTile(points, chosen.data(), kLanes),
                    {makeFrame(rows[0].corners, settings.accuracy)}, {{0, {0, 1, 2}}}, settings,
                    {blocks.data()});
  for (int lane = 0; lane < kLanes; ++lane) {
    const ReferenceRow& row = alike[chosen[lane]];
    Vec3 velocity = Vec3::Zero();
    for (int k = 0; k < 3; ++k) velocity += blockInLane(blocks[k], lane) * row.density.col(k);
    EXPECT_LT(relativeError(velocity, row.velocity), 1e-10) << row.name;
  }
}

// One kernel with `kLanes` sources and `kLanes` targets in front of a tilted wall.
struct PointProblem {
  PointProblem(KernelKind kernel, double epsilon, double tolerance)
      : kind(kernel), settings(epsilon, tolerance, Fields::Velocity, Wall({0, 0, -6}, {1, -2, 9})) {
    std::array<int, kLanes> indices{};
    std::iota(indices.begin(), indices.end(), 0);
    tile = makePointTile(targets, indices.data(), kLanes);
  }

  // The kernel times 8πμ, from the equations of docs/method.md in matrix form.
  Mat3 tensor(int target, int source) const {
    const Wall& wall = *settings.wall;
    const Vec3 x = targets.col(target);
    const Vec3 r = (kind == KernelKind::WallImage ? wall.mirror(x) : x) - sources.col(source);
    const double d2 = 1 / (r.squaredNorm() + settings.epsilon * settings.epsilon);
    const double e = settings.epsilon * settings.epsilon * d2;
    const Mat3 identity = Mat3::Identity();
    const Mat3 rr = d2 * r * r.transpose();
    const Mat3 stokeslet = (1 + e) * identity + rr;
    if (kind == KernelKind::Stokeslet) return std::sqrt(d2) * stokeslet;
    const Vec3& n = wall.normal();
    const double z = wall.height(x);
    const Mat3 slope =
        n * r.transpose() - (1 + 3 * e) * r * n.transpose() + r.dot(n) * (identity - 3 * rr);
    const Mat3 laplacian = (2 + 3 * e - 15 * e * e) * identity - (6 + 15 * e) * rr;
    const Mat3 reflection = identity - 2 * n * n.transpose();
    return std::sqrt(d2) * (d2 * reflection * (2 * z * slope + z * z * laplacian) - stokeslet);
  }

  Vec3 velocity(int target) const {
    Vec3 sum = Vec3::Zero();
    for (int j = 0; j < kLanes; ++j) sum += tensor(target, j) * forces.col(j) / (8 * kPi);
    return sum;
  }

  KernelKind kind;
  KernelSettings settings;
  Vectors sources = scatteredPoints(kLanes, 0, 1);
  Vectors targets = scatteredPoints(kLanes, 2, 3, 2);
  Vectors forces = scatteredPoints(kLanes, 1, 2, 3);
  PointTile tile;
};

std::vector<PointProblem> pointProblems(double tolerance) {
  std::vector<PointProblem> problems;
  for (const KernelKind kind : {KernelKind::Stokeslet, KernelKind::WallImage}) {
    for (const double epsilon : {0.0, 0.7}) problems.emplace_back(kind, epsilon, tolerance);
  }
  return problems;
}

TEST_P(EachInstructionSet, SumsEachKernelOverPoints) {
  for (const PointProblem& p : pointProblems(1e-12)) {
    const Eigen::MatrixXd points = p.sources.transpose();
    for (int sets = 1; sets <= 4; ++sets) {
      const Eigen::MatrixXd forces = p.forces.transpose().replicate(1, sets);
      Eigen::MatrixXd velocities = Eigen::MatrixXd::Zero(kLanes, 3 * sets);
      addPointVelocities(p.kind, {points, forces}, {{0, kLanes}}, p.settings, p.targets.transpose(),
                         {0, kLanes}, velocities);
      for (int i = 0; i < kLanes; ++i) {
        EXPECT_LT(relativeError(velocities.row(i).transpose(), p.velocity(i).replicate(sets, 1)),
                  1e-13);
        FieldValue flow;
        addPointField(p.kind, {points, forces}, {{0, kLanes}}, p.targets.col(i), p.settings, flow);
        EXPECT_LT(relativeError(flow.velocity, p.velocity(i)), 1e-13);
      }
    }
  }
}

TEST_P(EachInstructionSet, SumsEachKernelOverGroupsInEachPrecision) {
  for (const double tolerance : {1e-4, 1e-12}) {
    for (const PointProblem& p : pointProblems(tolerance)) {
      PointGroups groups({3, kLanes - 3}, 0.4, p.settings);
      ASSERT_EQ(groups.inFloats(), tolerance == 1e-4 && p.settings.epsilon == 0);
      const std::array<int, 2> both{0, 1};
      for (const int g : both) {
        groups.setPoints(g, p.sources.middleCols(3 * g, groups[g].size));
        groups.setForces(g, p.forces.middleCols(3 * g, groups[g].size));
      }
      PointTile sums{};
      addGroupFlow(p.kind, {groups, both.data(), both.data() + 2}, p.tile, p.settings, sums);
      for (int i = 0; i < kLanes; ++i)
        EXPECT_LT(relativeError(pointInLane(sums, i), p.velocity(i)), tolerance);
    }
  }
}

TEST_P(EachInstructionSet, WritesEachKernelsBlocks) {
  for (const PointProblem& p : pointProblems(1e-12)) {
    OffsetTile offsets;
    for (int i = 0; i < kLanes; ++i) {
      for (int k = 0; k < 3; ++k) offsets[k * kLanes + i] = p.targets(k, i) - p.sources(k, i);
      offsets[3 * kLanes + i] = 8 * kPi;
    }
    GreenTile blocks{};
    writeKernelTiles(p.kind, p.tile, &offsets, 1, p.settings, &blocks);
    BlockTile symmetric;
    PointTile skew;
    std::copy_n(blocks.begin(), symmetric.size(), symmetric.begin());
    std::copy_n(blocks.begin() + symmetric.size(), skew.size(), skew.begin());
    for (int i = 0; i < kLanes; ++i) {
      const Mat3 block = blockInLane(symmetric, i) + crossMatrix(pointInLane(skew, i));
      EXPECT_LT(relativeError(block, p.tensor(i, i)), 1e-13);
    }
  }
}

TEST(Kernel, TakesPlainDoubles) {
  for (const PointProblem& p : pointProblems(1e-12)) {
    const double epsilon2 = p.settings.epsilon * p.settings.epsilon;
    const Vec3 x = p.targets.col(0);
    const Vec3 y = p.sources.col(1);
    const Mat3 found = p.kind == KernelKind::Stokeslet
                           ? regularizedStokeslet(x - y, epsilon2)
                           : wallImage(*p.settings.wall, x, y, epsilon2);
    EXPECT_LT(relativeError(found, p.tensor(0, 1)), 1e-13);
  }
}

INSTANTIATE_TEST_SUITE_P(Kernel, EachInstructionSet, testing::ValuesIn(instructionSets()),
                         [](const auto& test) { return test.param; });

TEST(Quadrature, IntegratesMonomialsUpToItsDegree) {
  for (int degree = 1; degree <= 33; ++degree) {
    for (int p = 0; p <= degree; ++p) {
      const int q = degree - p;
      double sum = 0;
      for (const auto& point : triangleRule(degree).points) {
        sum += point.weight * std::pow(point.a, p) * std::pow(point.b, q);
      }
      const double exact = 2 * std::tgamma(p + 1) * std::tgamma(q + 1) / std::tgamma(degree + 3);
      EXPECT_NEAR(sum / exact, 1, 1e-12) << p << " " << q;
    }
  }
}

}  // namespace
}  // namespace stokeslet
