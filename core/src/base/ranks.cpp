#include "stokeslet/ranks.h"
#include "stokeslet/types.h"

#include <array>
#include <numeric>

#include "base/error.h"

namespace stokeslet {

std::vector<int> Ranks::divide(const std::vector<double>& work) const {
  const double total = std::accumulate(work.begin(), work.end(), 0.0);
  std::vector<int> starts{0};
  double done = 0;
  for (int i = 0; i < count(work); done += work[i++]) {
    while (count(starts) < size() && (done + work[i] / 2) * size() > total * count(starts))
      starts.push_back(i);
  }
  starts.resize(size() + 1, count(work));
  return starts;
}

void Ranks::exchangeStatus(Index purpose) const {
  if (size() == 1) return;
  // The code is small enough for these sums to be exact. They then show whether all ranks are
  // starting the same operation.
  const auto code = static_cast<double>(purpose % 1021);
  std::array<double, 3> sums{0, code, code * code};
  communicator_->sum(sums.data(), sums.size());
  if (sums[0] > 0) throw RankFailure(firstFailure(""));
  if (sums[1] * sums[1] != size() * sums[2]) {
    throw RankFailure(
        "The ranks took different paths through the job. Run the same build on the same kind of "
        "processor on all of them, with enough memory.");
  }
}

std::string Ranks::fail(const std::string& text) const {
  if (size() == 1) return text;
  std::array<double, 3> sums{1, 0, 0};
  communicator_->sum(sums.data(), sums.size());
  return firstFailure(text);
}

std::string Ranks::firstFailure(const std::string& mine) const {
  const std::vector<std::string> texts = communicator_->gather(mine);
  for (int r = 0; r < count(texts); ++r) {
    if (!texts[r].empty()) return r == 0 ? texts[r] : message("On rank ", r, ": ", texts[r]);
  }
  return {};
}

void Ranks::sum(double* values, Index size) const {
  exchangeStatus(2 + size);
  if (this->size() > 1 && size > 0) communicator_->sum(values, size);
}

Eigen::VectorXd Ranks::each(double mine) const {
  Eigen::VectorXd values = Eigen::VectorXd::Zero(size());
  values[rank()] = mine;
  sum(values.data(), size());
  return values;
}

std::vector<std::string> Ranks::gather(const std::string& mine) const {
  exchangeStatus(1);
  return size() > 1 ? communicator_->gather(mine) : std::vector{mine};
}

Eigen::MatrixXd Ranks::gatherColumns(const Eigen::MatrixXd& mine) const {
  if (size() == 1) return mine;
  const Eigen::VectorXd columns = each(static_cast<double>(mine.cols()));
  Eigen::MatrixXd all = Eigen::MatrixXd::Zero(mine.rows(), static_cast<Index>(columns.sum()));
  all.middleCols(static_cast<Index>(columns.head(rank()).sum()), mine.cols()) = mine;
  sum(all);
  return all;
}

}  // namespace stokeslet
