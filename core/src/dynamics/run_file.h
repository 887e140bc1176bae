// The checkpoint file from which a trajectory can be continued.
#pragma once

#include <deque>

#include "base/journal.h"
#include "dynamics/dense_step.h"
#include "dynamics/run_digest.h"

namespace stokeslet {

/// The format version of the run file at `path`: 1 or 2. A new or absent file has the latest.
int formatOfRunFile(const std::string& path, const Ranks& ranks);

/// The steps, frames and warnings of a run, appended as they are computed. docs/suspensions.md
/// describes the format. All MPI ranks make the same calls, and only rank 0 reads and writes.
class RunFile {
 public:
  /// If `path` is empty, nothing is read or saved.
  RunFile(std::string path, Ranks ranks);

  /// True if the stored run has error estimates, or if no run is stored.
  bool hasEstimates() const;
  /// Indexes the stored records, or starts a new run. Throws an `InputError` if the file holds a
  /// different run.
  void open(int bodies, const RunDigest& digest);
  /// False for format 1, whose digest omits some inputs. Only a new solve can then show that the
  /// run is the same.
  bool hasWholeDigest() const { return format_ > 1; }
  /// Throws an `InputError` which says that the stored run differs in `difference`.
  [[noreturn]] void refuse(const std::string& difference) const;

  /// The warnings that the file held when it was opened.
  const Warnings& warnings() const { return warnings_; }
  /// The frames for which the discretization was refined.
  const std::vector<Trajectory::Frame>& refinements() const { return refinements_; }
  /// The next stored step, or nothing once all have been replayed.
  std::optional<DenseStep> nextDenseStep();
  /// The stored frame at this time, if there is one. It has no fields.
  std::optional<Trajectory::Frame> frameAt(double time);

  void add(const DenseStep& denseStep);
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
  std::deque<std::int64_t> denseSteps_;
  std::map<double, std::int64_t> frames_;
  Warnings warnings_;
};

/// Chooses the bodies' motions and the settings that were not given, and returns notes on those
/// choices. A run file of format 1 is continued with the defaults of that format.
std::vector<std::string> completeRunSettings(std::vector<Body>& bodies, SolveOptions& options,
                                             const TrajectoryOptions& timing, const Fluid& fluid,
                                             const std::vector<ShapeSeries>& series);

}  // namespace stokeslet
