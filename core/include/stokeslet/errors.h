// The exceptions that a computation throws, and the warnings that it returns with its result.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace stokeslet {

/// The input is wrong. The text names the cause and the remedy.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// The input is well formed but could not be solved, or does not fit in memory.
class SolveError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A progress callback asked to stop.
class Cancelled : public std::runtime_error {
 public:
  Cancelled() : std::runtime_error("Cancelled.") {}
};

enum class WarningKind {
  Other,
  SelfCrossing,
  SealedCavity,
  ThinGap,
  NetFlux,
  IllConditioned,
  NotRigid,
  LargeError,
  TargetMissed,
  RunStopped,
  United,
  OpenHole,
  NearPort,
  NoWayThrough,
  NoFlow,
};

/// Warning messages for the user, each with a kind that the caller can test. The class is also a
/// list of strings; a message that is added as a plain string has the kind `Other`.
class Warnings : public std::vector<std::string> {
 public:
  Warnings() = default;
  Warnings(std::vector<std::string> texts) : std::vector<std::string>(std::move(texts)) {}
  using std::vector<std::string>::vector;

  void add(WarningKind kind, std::string text) {
    kinds_.resize(size(), WarningKind::Other);
    kinds_.push_back(kind);
    push_back(std::move(text));
  }
  void add(const Warnings& others) {
    for (std::size_t i = 0; i < others.size(); ++i) add(others.kindOf(i), others[i]);
  }
  Warnings without(WarningKind kind) const {
    Warnings others;
    for (std::size_t i = 0; i < size(); ++i) {
      if (kindOf(i) != kind) others.add(kindOf(i), (*this)[i]);
    }
    return others;
  }
  WarningKind kindOf(std::size_t i) const {
    return i < kinds_.size() ? kinds_[i] : WarningKind::Other;
  }

 private:
  std::vector<WarningKind> kinds_;
};

}  // namespace stokeslet
