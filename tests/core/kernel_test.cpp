#include <fstream>
#include <sstream>

#include "stokeslet/kernel/block_kernel.h"
#include "stokeslet/kernel/instruction_set.h"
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
  addTriangleBlocks(makePointTile(row.point, &only, 1), {makeFrame(row.corners, settings.accuracy)},
                    {{0, {0, 1, 2}}}, settings, blocks.data());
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
  addTriangleBlocks(makePointTile(points, chosen.data(), kLanes),
                    {makeFrame(rows[0].corners, settings.accuracy)}, {{0, {0, 1, 2}}}, settings,
                    blocks.data());
  for (int lane = 0; lane < kLanes; ++lane) {
    const ReferenceRow& row = alike[chosen[lane]];
    Vec3 velocity = Vec3::Zero();
    for (int k = 0; k < 3; ++k) velocity += blockInLane(blocks[k], lane) * row.density.col(k);
    EXPECT_LT(relativeError(velocity, row.velocity), 1e-10) << row.name;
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
