#include "frontend/stored_geometry.h"

namespace stokeslet {

void storePeriods(const Periods& periods, const Arrays& data) {
  addArray(data, "StokesCellOrigin", periods.origin);
  addArray(data, "StokesCellLengths", periods.lengths);
}

std::optional<Periods> loadPeriods(const Arrays& data) {
  if (!data->has("StokesCellLengths")) return std::nullopt;
  Periods periods{readStored(data, "StokesCellOrigin", 3),
                  readStored(data, "StokesCellLengths", 3)};
  validate(periods);
  return periods;
}

void storeShape(const KnownShape& shape, const Arrays& data) {
  const Helix& helix = shape.helix;
  Vec6 numbers;
  numbers << static_cast<int>(shape.kind), helix.radius, helix.pitch, helix.turns, helix.thickness,
      helix.pointsRound;
  addArray(data, kShapeArray, numbers);
}

KnownShape loadShape(const Arrays& data) {
  const Eigen::MatrixXd stored = data->numbers(kShapeArray);
  if (stored.rows() != 6 || stored.cols() < 1) return {};
  const Vec6 numbers = stored.col(0);
  if (numbers[0] == 1) return {KnownShape::Kind::Ellipsoids};
  if (numbers[0] != 2 || !(std::abs(numbers[5]) < 1e6)) return {};
  return {KnownShape::Kind::Helix,
          {numbers[1], numbers[2], numbers[3], numbers[4], static_cast<int>(numbers[5])}};
}

}  // namespace stokeslet
