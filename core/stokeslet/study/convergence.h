#pragma once

#include <vector>

#include "stokeslet/exact/exact_solution.h"
#include "stokeslet/flow/problem.h"

namespace stokeslet {

enum class StudyProblem {
  Forward,  ///< the rms error of the velocity at the points, from the exact force density
  Inverse,  ///< the relative error of the drag, the torque or the swimming speed
};

/// One of the paper's cases over a range of meshes and regularizations. The duct's error is always
/// the leak through the front of the cube in it.
struct ConvergenceStudy {
  Reference reference = Reference::TranslatingSphere;
  StudyProblem problem = StudyProblem::Inverse;
  Method method = Method::Linear;
  std::vector<int> frequencies{2, 3, 4, 6, 8};  ///< for the duct, the cells along the cube's edge
  std::vector<double> regularizations{0};
  double grading = 0;  ///< of the spheroid's mesh
  double tolerance = 1e-6;
  bool conditionNumbers = false;  ///< they take all singular values of the dense matrix
};

struct ConvergencePoint {
  int frequency = 0;
  int triangles = 0;
  int unknowns = 0;
  double spacing = 0;  ///< the paper's h: the root of twice the mean area of the body's triangles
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

}  // namespace stokeslet
