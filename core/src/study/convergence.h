// Convergence studies on the test cases of Ferranti and Cortez's paper.
#pragma once

#include <map>
#include <vector>

#include "study/paper_case.h"

namespace stokeslet {

/// One of the paper's cases over a range of meshes and regularizations.
struct ConvergenceStudy : PaperCase {
  std::vector<int> frequencies{2, 3, 4, 6, 8};
  std::vector<double> regularizations{0};
  bool conditionNumbers = false;  ///< costly: needs all singular values of the dense matrix
};

/// The result for one mesh and one regularization.
struct ConvergencePoint {
  int frequency = 0;
  int triangles = 0;
  int unknowns = 0;
  double spacing = 0;
  double regularization = 0;
  double signedError = 0;
  /// The observed order of convergence in h, relative to the previous mesh; 0 for the first mesh.
  double order = 0;
  double conditionNumber = 0;  ///< of the unconstrained matrix, in the 2-norm
  /// The condition number without the null space: one smallest singular value is left out for each
  /// closed surface.
  double deflatedConditionNumber = 0;
};

/// Returns the results for all frequencies at the first regularization, then at the next, and so
/// on.
std::vector<ConvergencePoint> runStudy(const ConvergenceStudy& study,
                                       const Progress& progress = {});

/// Runs studies and caches their results, so that no case is solved twice.
class StudyRunner {
 public:
  std::vector<ConvergencePoint> run(const ConvergenceStudy& study, const Progress& progress = {});

 private:
  std::map<std::vector<double>, ConvergencePoint> known_;
};

}  // namespace stokeslet
