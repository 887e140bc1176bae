#pragma once

#include "stokeslet/base/progress.h"
#include "stokeslet/exact/exact_solution.h"
#include "stokeslet/problem/flow.h"

namespace stokeslet {

enum class StudyProblem {
  Forward,  ///< the rms error of the velocity at the points, from the exact force density
  Inverse,  ///< the relative error of the drag, the torque or the swimming speed
};

/// The duct's error is always the leak through the front of the cube in it.
struct PaperCase {
  Reference reference = Reference::TranslatingSphere;
  StudyProblem problem = StudyProblem::Inverse;
  Method method = Method::Linear;
  double grading = 0;  ///< of the spheroid's mesh
  double tolerance = 1e-6;
  int degree = 2;  ///< of the Curved method
};

struct SolvedCase {
  ExactSolution exact;
  TriangleMesh body;  ///< without the duct's walls
  Flow flow;
  double spacing = 0;  ///< the paper's h: the root of twice the mean area of the body's triangles
  double signedError = 0;

  /// Of the velocity. In the duct it is known only on and in the cube, where it is zero, and the
  /// relative error is over the flow that there would be without the cube.
  FieldErrors errorsAt(const Vectors& points, const Progress& progress = {}) const;
  /// The body with each triangle cut in four, since a solve makes no error at its own points.
  /// For curved cells, their lattices.
  TriangleMesh surfaceProbe() const;
  /// In the plane y = 0, as far as the exact flow is known.
  TriangleMesh slice(int resolution) const;
};

/// `frequency` is the sphere's, or the cells along the cube's edge.
SolvedCase solveCase(const PaperCase& study, int frequency, double regularization,
                     const Progress& progress = {});

}  // namespace stokeslet
