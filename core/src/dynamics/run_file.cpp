#include "dynamics/run_file.h"

#include <cstring>
#include <filesystem>
#include <fstream>

#include "base/error.h"

namespace stokeslet {
namespace {

constexpr char kDigestRecord = 'D';
constexpr char kStepRecord = 'S';
constexpr char kFrameRecord = 'F';
constexpr char kWarningRecord = 'W';
constexpr char kRefinementRecord = 'R';
constexpr int kRunFormat = 2;

std::string titleOf(int format) { return message("Stokeslet Surfaces run, format ", format); }

// Serializes or deserializes a record, so that one list of fields serves for writing and reading.
class Record {
 public:
  explicit Record(char kind) : bytes(1, kind) {}
  Record(std::string read, const std::string& path) : bytes(std::move(read)), path_(&path) {}

  template <class... Fields>
  void operator()(Fields&... fields) {
    (move(fields), ...);
  }

  // Transfers the length of the list that follows. Each entry of the list takes at least one byte.
  Index size(Index known) {
    auto number = static_cast<double>(known);
    move(number);
    require(number >= 0 && (path_ == nullptr || number <= static_cast<double>(bytes.size())));
    return static_cast<Index>(number);
  }

  void require(bool sound) const {
    if (sound || path_ == nullptr) return;
    throw InputError("RunFile '" + *path_ +
                     "' has a record that makes no sense. Name another file.");
  }

  std::string bytes;

 private:
  void move(void* data, std::size_t size) {
    if (size == 0) return;
    if (path_ == nullptr) {
      bytes.append(static_cast<const char*>(data), size);
      return;
    }
    require(size <= bytes.size() - read_);
    std::memcpy(data, &bytes[std::exchange(read_, read_ + size)], size);
  }

  void move(double& number) { move(&number, sizeof number); }
  void move(int& number) {
    double wide = number;
    move(wide);
    require(std::abs(wide) <= std::numeric_limits<int>::max());
    number = static_cast<int>(wide);
  }
  void move(bool& flag) {
    int number = flag ? 1 : 0;
    move(number);
    flag = number != 0;
  }
  void move(std::string& text) {
    text.resize(size(count(text)));
    move(text.data(), text.size());
  }
  template <class Numbers>
  void move(Eigen::PlainObjectBase<Numbers>& numbers) {
    move(numbers.data(), sizeof(double) * numbers.size());
  }

  const std::string* path_ = nullptr;
  std::size_t read_ = 1;
};

void transfer(Record& record, Index bodies, int format, DenseStep& denseStep) {
  record(denseStep.time, denseStep.length, denseStep.used, denseStep.inContact, denseStep.steps,
         denseStep.nextStep, denseStep.contactStepsLeft);
  const Index terms = record.size(denseStep.terms.cols());
  record.require(terms >= 2 && terms <= 5);
  denseStep.terms.resize(7 * bodies, terms);
  record(denseStep.terms);
  if (format > 1) {
    const Index estimated = record.size(denseStep.errorRates.cols());
    record.require(estimated == 0 || estimated == bodies);
    denseStep.errorRates.resize(3, estimated);
    record(denseStep.errorRates);
  }
  record.require(denseStep.length > 0 && denseStep.used >= 0 && denseStep.used <= 1 &&
                 denseStep.nextStep >= 0 && std::isfinite(denseStep.end() + denseStep.terms.sum()));
}

void transfer(Record& record, int bodies, Trajectory::Frame& frame) {
  Solution& solution = frame.solution;
  SolverReport& report = solution.report;
  ErrorEstimate& error = solution.error;
  bool estimated = !error.empty();
  record(frame.time, report.name, report.iterations, report.residual, report.conditionNumber,
         report.bytes, solution.meanVelocity, solution.meanPressureGradient, estimated);
  frame.poses.resize(bodies);
  solution.motions.resize(bodies);
  solution.loads.resize(bodies);
  for (int b = 0; b < bodies; ++b) {
    Pose& pose = frame.poses[b];
    RigidMotion& motion = solution.motions[b];
    BodyLoads& loads = solution.loads[b];
    record(pose.start, pose.position, pose.wrap, pose.rotation.coeffs(), motion.center,
           motion.velocity, motion.angularVelocity, loads.force, loads.torque, loads.stresslet,
           loads.power);
  }
  if (estimated) {
    for (Eigen::VectorXd* relative : {&error.ofBody, &error.ofGeometry}) relative->resize(bodies);
    for (Eigen::Matrix4Xd* four : {&error.absoluteErrors, &error.sizes}) four->resize(4, bodies);
    record(error.ofBody, error.ofGeometry, error.absoluteErrors, error.sizes);
  }
  frame.contacts.resize(record.size(count(frame.contacts)));
  for (Contact& contact : frame.contacts) {
    record(contact.body, contact.other, contact.place, contact.force, contact.shift);
    record.require(contact.body >= 0 && contact.other >= Contact::kWall &&
                   std::max(contact.body, contact.other) < bodies);
  }
}

std::string recordOf(const RunDigest& digest) {
  Record record(kDigestRecord);
  record.size(count(digest));
  for (std::pair<std::string, Digest> entry : digest)
    record(entry.first, entry.second.sum, entry.second.size, entry.second.terms);
  return record.bytes;
}

}  // namespace

int formatOfRunFile(const std::string& path, const Ranks& ranks) {
  if (path.empty()) return kRunFormat;
  std::string title(titleOf(1).size(), ' ');
  std::error_code ignored;
  if (ranks.rank() == 0 && std::filesystem::is_regular_file(path, ignored))
    std::ifstream(path, std::ios::binary).read(title.data(), count(title));
  return ranks.gather(title)[0] == titleOf(1) ? 1 : kRunFormat;
}

RunFile::RunFile(std::string path, Ranks ranks)
    : path_(std::move(path)), ranks_(std::move(ranks)), format_(formatOfRunFile(path_, ranks_)) {
  if (path_.empty()) return;
  if (ranks_.rank() == 0) journal_.emplace(path_, "RunFile", titleOf(format_));
  afterDigest_ = journal_ ? journal_->start() : 0;
  Record record(read(afterDigest_), path_);
  if (record.bytes.empty()) return;
  record.require(record.bytes[0] == kDigestRecord);
  RunDigest& saved = saved_.emplace();
  for (Index left = record.size(0); left > 0; --left) {
    std::string name;
    Digest own;
    record(name, own.sum, own.size, own.terms);
    saved[name] = own;
  }
}

bool RunFile::hasEstimates() const {
  return !saved_ || saved_->count("EstimateError") == 0 || saved_->at("EstimateError").size > 0;
}

void RunFile::open(int bodies, const RunDigest& digest) {
  bodies_ = bodies;
  if (path_.empty()) return;
  if (!saved_) return append(recordOf(digest));
  requireSameRun(digest);
  for (std::int64_t next = afterDigest_;;) {
    const std::int64_t place = next;
    Record record(read(next), path_);
    if (record.bytes.empty()) break;
    double time = 0;
    int kind = 0;
    std::string text;
    if (record.bytes[0] == kStepRecord) {
      denseSteps_.push_back(place);
    } else if (record.bytes[0] == kFrameRecord) {
      record(time);
      frames_[time] = place;
    } else if (record.bytes[0] == kRefinementRecord) {
      transfer(record, bodies_, refinements_.emplace_back());
    } else {
      record(kind, text);
      warnings_.add(static_cast<WarningKind>(kind), text);
    }
  }
}

void RunFile::refuse(const std::string& difference) const {
  throw InputError(
      "RunFile '" + path_ + "' holds a run with another " + difference + ". Set " +
      "that back to go on with it. For a new run, name another file or delete this one.");
}

void RunFile::requireSameRun(const RunDigest& digest) const {
  if (!saved_) return;
  for (const auto& [name, saved] : *saved_) {
    // In files of format 1, meshes from Python have double precision where those from VTK have
    // single.
    const bool isRounded = format_ == 1 && (name == "mesh" || name.rfind("series", 0) == 0);
    if (digest.count(name) == 0 || !saved.matches(digest.at(name), isRounded ? 1e-6 : 1e-11))
      refuse(name);
  }
  for (const auto& [name, own] : digest) {
    if (saved_->count(name) == 0 && isInFormat(name, format_)) refuse(name);
  }
}

std::string RunFile::read(std::int64_t& place) {
  return ranks_.gather(journal_ ? journal_->read(place) : "")[0];
}

void RunFile::append(const std::string& record) {
  if (path_.empty()) return;
  std::string failure;
  try {
    if (journal_) journal_->append(record);
  } catch (const SolveError& error) {
    failure = error.what();
  }
  // All MPI ranks stop together, and keep their frames.
  failure = ranks_.gather(failure)[0];
  if (!failure.empty()) throw SolveError(failure);
}

std::optional<DenseStep> RunFile::nextDenseStep() {
  if (denseSteps_.empty()) return std::nullopt;
  Record record(read(denseSteps_.front()), path_);
  denseSteps_.pop_front();
  DenseStep denseStep;
  transfer(record, bodies_, format_, denseStep);
  return denseStep;
}

std::optional<Trajectory::Frame> RunFile::frameAt(double time) {
  // A different `EndTime` rounds the same frame times differently.
  const auto found = frames_.lower_bound(time * (1 - 1e-14));
  if (found == frames_.end() || found->first > time * (1 + 1e-14)) return std::nullopt;
  std::int64_t place = found->second;
  Record record(read(place), path_);
  Trajectory::Frame frame;
  transfer(record, bodies_, frame);
  frame.time = time;
  frame.hasFields = false;
  return frame;
}

void RunFile::add(const DenseStep& denseStep) {
  if (path_.empty()) return;
  Record record(kStepRecord);
  DenseStep copy = denseStep;
  transfer(record, bodies_, format_, copy);
  append(record.bytes);
}

void RunFile::append(char kind, Trajectory::Frame frame) {
  Record record(kind);
  transfer(record, bodies_, frame);
  append(record.bytes);
}

void RunFile::add(const Trajectory::Frame& frame) {
  if (!path_.empty()) append(kFrameRecord, frame);
}

void RunFile::addRefinement(const Trajectory::Frame& frame) {
  if (!path_.empty()) append(kRefinementRecord, frame);
}

void RunFile::add(WarningKind kind, const std::string& text) {
  Record record(kWarningRecord);
  int number = static_cast<int>(kind);
  std::string copy = text;
  record(number, copy);
  append(record.bytes);
}

}  // namespace stokeslet
