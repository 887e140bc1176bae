#pragma once

#include <deque>

#include "stokeslet/base/journal.h"
#include "stokeslet/motion/leg.h"
#include "stokeslet/motion/run_digest.h"

namespace stokeslet {

/// The format of the run file at a path: 1 or 2. A new or absent file has the latest.
int formatOfRunFile(const std::string& path, const Ranks& ranks);

/// The steps, frames and warnings of a run, saved as they come. docs/suspensions.md has the format.
/// All ranks make the same calls, and the first reads and writes.
class RunFile {
 public:
  /// With no path it holds and keeps nothing.
  RunFile(std::string path, Ranks ranks);

  /// Whether the run that it holds has error estimates, or it holds none.
  bool hasEstimates() const;
  /// Lists its records, or starts a new run. Throws an InputError if the file holds another run.
  void open(int bodies, const RunDigest& digest);
  /// Format 1's digest leaves some inputs out, so only a new solve shows that the run is the same.
  bool hasWholeDigest() const { return format_ > 1; }
  [[noreturn]] void refuse(const std::string& difference) const;

  /// From before.
  const Warnings& warnings() const { return warnings_; }
  /// The frames for which the discretization was refined.
  const std::vector<Trajectory::Frame>& refinements() const { return refinements_; }
  std::optional<Leg> nextLeg();
  /// Without its fields.
  std::optional<Trajectory::Frame> frameAt(double time);

  void add(const Leg& leg);
  void add(const Trajectory::Frame& frame);
  void addRefinement(const Trajectory::Frame& frame);
  void add(WarningKind kind, const std::string& text);

 private:
  std::string read(std::int64_t& place);
  void append(const std::string& record);
  void append(char kind, Trajectory::Frame frame);
  void requireSameRun(const RunDigest& digest) const;

  std::string path_;
  int bodies_ = 0;
  Ranks ranks_;
  int format_;
  std::optional<Journal> journal_;
  std::optional<RunDigest> saved_;
  std::int64_t afterDigest_ = 0;
  std::vector<Trajectory::Frame> refinements_;
  std::deque<std::int64_t> legs_;
  std::map<double, std::int64_t> frames_;
  Warnings warnings_;
};

}  // namespace stokeslet
