#include "translate/places.h"

#include <vtkDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <array>
#include <map>
#include <numeric>

#include "base/error.h"
#include "translate/arrays.h"

namespace stokeslet {
namespace {

using Place = std::array<double, 3>;

Place placeAt(const Vectors& points, Index i) { return {points(0, i), points(1, i), points(2, i)}; }

Eigen::MatrixXd turnsOf(const std::vector<vtkDataSet*>& datasets, const Ranks& ranks) {
  std::vector<int> turns;
  for (vtkDataSet* data : datasets) {
    vtkUnsignedCharArray* ghosts = data->GetPointGhostArray();
    for (vtkIdType i = 0; i < data->GetNumberOfPoints(); ++i) {
      const bool ghost =
          ghosts != nullptr && (ghosts->GetValue(i) & vtkDataSetAttributes::DUPLICATEPOINT) != 0;
      turns.push_back(ranks.rank() + (ghost ? ranks.size() : 0));
    }
  }
  return tabulate(turns, [](int turn) { return turn; });
}

}  // namespace

SharedPoints::SharedPoints(const std::vector<vtkDataSet*>& local, const std::string& role,
                           Ranks ranks)
    : ranks_(std::move(ranks)) {
  const Vectors points = pointsOf(local);
  requirePointVectors(points, points.cols(), "The " + role + "'s position");
  all_ = ranks_.gatherColumns(points);
  // A point is merged into any point at the same position from a lower MPI rank. Ghost points come
  // after those of all ranks.
  const Eigen::MatrixXd turns = ranks_.gatherColumns(turnsOf(local, ranks_));
  std::vector<int> order(turns.size());
  std::iota(order.begin(), order.end(), 0);
  if (ranks_.size() == 1 && turns.isZero(0)) {
    kept_ = indexOfLocal_ = order;
    return;
  }
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return turns(a) < turns(b); });
  std::vector<int> indices(order.size());
  std::map<Place, int> earlier;
  for (int k = 0, listed = 0; k < count(order); ++k) {
    const int i = order[k];
    for (; k > 0 && turns(i) != turns(order[k - 1]) && listed < count(kept_); ++listed)
      earlier.emplace(placeAt(all_, kept_[listed]), listed);
    const auto twin = earlier.find(placeAt(all_, i));
    indices[i] = twin == earlier.end() ? count(kept_) : twin->second;
    if (twin == earlier.end()) kept_.push_back(i);
  }
  const auto first =
      indices.begin() +
      static_cast<Index>(ranks_.each(static_cast<double>(points.cols())).head(ranks_.rank()).sum());
  indexOfLocal_.assign(first, first + points.cols());
  all_ = Vectors(all_(kAll, kept_));
}

Eigen::MatrixXd lookUpByPosition(const Vectors& places, const Eigen::MatrixXd& values,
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
