// The test cases of Ferranti and Cortez's paper, and their errors against the exact solutions.
#pragma once

#include "exact/exact_solution.h"
#include "physics/flow.h"
#include "stokeslet/progress.h"

namespace stokeslet {

/// Which problem is solved, and so which error is measured.
enum class StudyProblem {
  Forward,  ///< the rms error of the velocity at the points, from the exact force density
  Inverse,  ///< the relative error of the drag, the torque or the swimming speed
};

/// The settings of one test case. For the duct, the error is always the leak through the front face
/// of the cube inside it.
struct PaperCase {
  Reference reference = Reference::TranslatingSphere;
  StudyProblem problem = StudyProblem::Inverse;
  Method method = Method::Linear;
  double grading = 0;  ///< the grading of the spheroid's mesh
  double tolerance = 1e-6;
  int degree = 2;  ///< the polynomial degree for `Method::Curved`
};

/// A test case solved on one mesh, with its exact solution and its error.
struct SolvedCase {
  ExactSolution exact;
  TriangleMesh body;  ///< without the duct's walls
  Flow flow;
  /// The paper's h: the square root of twice the mean area of the body's triangles.
  double spacing = 0;
  double signedError = 0;

  /// The velocity errors at the given points. In the duct the exact velocity is known only on and
  /// inside the cube, where it is zero, so the error is relative to the flow without the cube.
  FieldErrors errorsAt(const Vectors& points, const Progress& progress = {}) const;
  /// A mesh on which to measure surface errors. Each triangle of the body is split in four, since
  /// the error vanishes at the collocation points. For curved cells, it is their lattice triangles.
  TriangleMesh surfaceProbe() const;
  /// A grid in the plane y = 0, within the region where the exact flow is known.
  TriangleMesh slice(int resolution) const;
};

/// `frequency` is the sphere's subdivision frequency, or the number of divisions of the cube's
/// edge.
SolvedCase solveCase(const PaperCase& study, int frequency, double regularization,
                     const Progress& progress = {});

}  // namespace stokeslet
