// Distribution of work over MPI ranks, and collective operations that propagate failures.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// The MPI operations that the core needs.
class Communicator {
 public:
  virtual ~Communicator() = default;
  virtual int rank() const = 0;
  virtual int size() const = 0;
  /// The number of ranks that share this rank's memory.
  virtual int ranksOnNode() const = 0;
  /// Replaces the values by their sums over all ranks.
  virtual void sum(double* values, Index size) = 0;
  /// Returns the bytes of all ranks, in rank order, on every rank (an all-gather).
  virtual std::vector<std::string> gather(const std::string& mine) = 0;
};

/// Another rank failed, and all ranks now know. The text is empty if it was cancelled.
class RankFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The MPI ranks that share a job: by default, this process alone. All ranks hold the same mesh and
/// make the same calls.
///
/// Each collective operation starts with a status exchange, which a rank that has thrown joins from
/// `fail`. So no rank waits for one that has failed.
class Ranks {
 public:
  /// A half-open range of items that belongs to one rank.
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
  /// Whether this rank owns the task in a round-robin distribution.
  bool takes(Index task) const { return task % size() == rank(); }
  /// This rank's contiguous range out of `items` items of equal cost.
  Share share(int items) const {
    const auto start = [&](Index r) { return static_cast<int>(items * r / size()); };
    return {start(rank()), start(rank() + 1)};
  }
  /// Partitions a sequence into one contiguous range per rank, of about equal work. Returns the
  /// start of each range, and then the end of the last.
  std::vector<int> divide(const std::vector<double>& work) const;

  /// Replaces the values by their sums over all ranks.
  void sum(double* values, Index size) const;
  void sum(Eigen::MatrixXd& values) const { sum(values.data(), values.size()); }
  /// Gathers one value from each rank, on every rank.
  Eigen::VectorXd each(double mine) const;
  std::vector<std::string> gather(const std::string& mine) const;
  /// Concatenates the columns of all ranks, in rank order. Every rank must give the same number of
  /// rows.
  Eigen::MatrixXd gatherColumns(const Eigen::MatrixXd& mine) const;

  /// Each rank ends a job with exactly one call of `succeed` or `fail`, unless it has caught a
  /// `RankFailure`.
  void succeed() const { exchangeStatus(0); }
  /// Reports this rank's failure to the others. Returns the message of the first rank that failed.
  std::string fail(const std::string& text) const;

 private:
  void exchangeStatus(Index purpose) const;
  std::string firstFailure(const std::string& mine) const;

  std::shared_ptr<Communicator> communicator_;
};

}  // namespace stokeslet
