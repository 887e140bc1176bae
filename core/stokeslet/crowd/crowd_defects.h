#pragma once

#include "stokeslet/crowd/crowd_solver.h"

namespace stokeslet {

/// Finds what flows round a crowd in one place miss on each body.
class CrowdDefects {
 public:
  /// Takes one of this rank's bodies by its position among them. All is in its own frame.
  using Visit = std::function<void(int position, const Solution& own, const Defects& defects)>;

  /// Bodies differ in their causes, so each kind has room for the most that any has.
  static constexpr int kCausesOfMesh = 4;
  static constexpr int kCauses = 6;
  static int placeOf(int cause, const Defects& defects) {
    return cause < defects.ofMesh ? cause : cause - defects.ofMesh + kCausesOfMesh;
  }

  /// `tolerance` is that of the solve.
  CrowdDefects(const CrowdFlow& flow, double tolerance, const Progress& progress);

  /// For that flow or another in its place. It visits on several threads.
  void forEachBody(const CrowdFlow& flow, const Visit& visit) const;

 private:
  double tolerance_;
  std::unique_ptr<Interaction> toChecks_;
};

}  // namespace stokeslet
