#pragma once

#include <deque>

#include "stokeslet/base/journal.h"
#include "stokeslet/motion/leg.h"
#include "stokeslet/motion/run_digest.h"

namespace stokeslet {

/// The steps, frames and warnings of a run, saved as they come. docs/suspensions.md has the format.
/// All ranks make the same calls, and the first reads and writes.
class RunFile {
 public:
  /// With no path it holds and keeps nothing. Throws an InputError if the file holds another run.
  RunFile(std::string path, int bodies, const std::function<RunDigest()>& digest, Ranks ranks);

  /// From before.
  const Warnings& warnings() const { return warnings_; }
  std::optional<Leg> nextLeg();
  /// Without its fields.
  std::optional<Trajectory::Frame> frameAt(double time);

  void add(const Leg& leg);
  void add(const Trajectory::Frame& frame);
  void add(WarningKind kind, const std::string& text);

 private:
  std::string read(std::int64_t& place);
  void append(const std::string& record);
  void requireSameRun(const std::string& bytes, const RunDigest& digest) const;

  std::string path_;
  int bodies_;
  Ranks ranks_;
  std::optional<Journal> journal_;
  std::deque<std::int64_t> legs_;
  std::map<double, std::int64_t> frames_;
  Warnings warnings_;
};

}  // namespace stokeslet
