#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "stokeslet/base/types.h"

namespace stokeslet {

/// All that the core asks of MPI.
class Communicator {
 public:
  virtual ~Communicator() = default;
  virtual int rank() const = 0;
  virtual int size() const = 0;
  /// How many of the ranks draw on this one's memory.
  virtual int ranksOnNode() const = 0;
  /// Replaces the values by their sums over all ranks.
  virtual void sum(double* values, Index size) = 0;
  /// Each rank's bytes, in order, on every rank.
  virtual std::vector<std::string> gather(const std::string& mine) = 0;
};

/// Another rank failed, and all ranks now know. The text is empty if it was cancelled.
class RankFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The processes that share a job: by default, this one alone. All of them hold the same mesh and
/// make the same calls.
///
/// Each exchange starts with a roll call, which a rank that has thrown answers from `fail`. So no
/// rank waits for one that has given up.
class Ranks {
 public:
  struct Share {
    int begin;
    int end;
    int size() const { return end - begin; }
  };

  Ranks() = default;
  explicit Ranks(std::shared_ptr<Communicator> communicator)
      : communicator_(std::move(communicator)) {}

  int rank() const { return communicator_ ? communicator_->rank() : 0; }
  int size() const { return communicator_ ? communicator_->size() : 1; }
  int onNode() const { return communicator_ ? communicator_->ranksOnNode() : 1; }
  /// Deals tasks out in turn.
  bool takes(Index task) const { return task % size() == rank(); }
  /// This rank's run of so many items of equal work.
  Share share(int items) const {
    const auto start = [&](Index r) { return static_cast<int>(items * r / size()); };
    return {start(rank()), start(rank() + 1)};
  }
  /// Cuts a sequence into a run for each rank, of about equal work. Returns where each starts, then
  /// the end.
  std::vector<int> divide(const std::vector<double>& work) const;

  void sum(double* values, Index size) const;
  void sum(Eigen::MatrixXd& values) const { sum(values.data(), values.size()); }
  /// Every rank's value.
  Eigen::VectorXd each(double mine) const;
  std::vector<std::string> gather(const std::string& mine) const;
  /// All ranks' columns, in order. Every rank gives the same number of rows.
  Eigen::MatrixXd gatherColumns(const Eigen::MatrixXd& mine) const;

  /// Each rank ends a job with exactly one of these two, unless it has caught a RankFailure.
  void succeed() const { callRoll(0); }
  /// Returns the text of the first rank that failed.
  std::string fail(const std::string& text) const;

 private:
  void callRoll(Index purpose) const;
  std::string firstFailure(const std::string& mine) const;

  std::shared_ptr<Communicator> communicator_;
};

}  // namespace stokeslet
