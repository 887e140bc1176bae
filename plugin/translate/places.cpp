#include "translate/places.h"

#include <array>
#include <map>

#include "stokeslet/base/error.h"

namespace stokeslet {
namespace {

using Place = std::array<double, 3>;

Place placeAt(const Vectors& points, Index i) { return {points(0, i), points(1, i), points(2, i)}; }

}  // namespace

SharedPoints::SharedPoints(const Vectors& local, Ranks ranks) : ranks_(std::move(ranks)) {
  requirePointVectors(local, local.cols(), "The position");
  all_ = ranks_.gatherColumns(local);
  const Eigen::VectorXd sizes = ranks_.each(static_cast<double>(local.cols()));
  std::map<Place, int> earlier;
  for (int rank = 0, next = 0; rank < ranks_.size(); ++rank) {
    const int firstKept = count(kept_);
    for (const int end = next + static_cast<int>(sizes[rank]); next < end; ++next) {
      const auto twin = earlier.find(placeAt(all_, next));
      if (rank == ranks_.rank())
        indexOfLocal_.push_back(twin == earlier.end() ? count(kept_) : twin->second);
      if (twin == earlier.end()) kept_.push_back(next);
    }
    for (int i = firstKept; next < all_.cols() && i < count(kept_); ++i)
      earlier.emplace(placeAt(all_, kept_[i]), i);
  }
  if (count(kept_) < all_.cols()) all_ = Vectors(all_(Eigen::all, kept_));
}

Eigen::MatrixXd carryByPlace(const Vectors& places, const Eigen::MatrixXd& values,
                             const Vectors& wanted) {
  std::map<Place, Index> columns;
  for (Index i = 0; i < places.cols(); ++i) columns.emplace(placeAt(places, i), i);
  Eigen::MatrixXd found = Eigen::MatrixXd::Zero(values.rows(), wanted.cols());
  for (Index i = 0; i < wanted.cols(); ++i) {
    const auto column = columns.find(placeAt(wanted, i));
    if (column != columns.end()) found.col(i) = values.col(column->second);
  }
  return found;
}

}  // namespace stokeslet
