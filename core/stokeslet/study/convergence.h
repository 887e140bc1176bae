#pragma once

#include <map>
#include <vector>

#include "stokeslet/study/paper_case.h"

namespace stokeslet {

/// One of the paper's cases over a range of meshes and regularizations.
struct ConvergenceStudy : PaperCase {
  std::vector<int> frequencies{2, 3, 4, 6, 8};
  std::vector<double> regularizations{0};
  bool conditionNumbers = false;  ///< they take all singular values of the dense matrix
};

struct ConvergencePoint {
  int frequency = 0;
  int triangles = 0;
  int unknowns = 0;
  double spacing = 0;
  double regularization = 0;
  double signedError = 0;
  /// The power of h by which the error fell from the mesh before; 0 for the first.
  double order = 0;
  double conditionNumber = 0;  ///< of the plain matrix, in the 2-norm
  /// The same without the smallest singular value of each closed surface.
  double deflatedConditionNumber = 0;
};

/// All frequencies for the first regularization, then for the next.
std::vector<ConvergencePoint> runStudy(const ConvergenceStudy& study,
                                       const Progress& progress = {});

/// Runs studies, and solves no point twice.
class StudyRunner {
 public:
  std::vector<ConvergencePoint> run(const ConvergenceStudy& study, const Progress& progress = {});

 private:
  std::map<std::vector<double>, ConvergencePoint> known_;
};

}  // namespace stokeslet
