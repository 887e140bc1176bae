// How the arrays of input meshes pass to a mesh that was made from them. Each front end applies a
// transfer to its own arrays, which keeps their types.
#pragma once

#include "frontend/triangulation.h"

namespace stokeslet {

/// The inputs' points are numbered consecutively, and so are their VTK cells. Only the arrays that
/// all the inputs have are passed on.
struct ArrayTransfer {
  /// One term of the interpolation of a floating-point array at a point of the output.
  struct Term {
    int target;
    int source;
    double weight;
  };

  /// Adds the terms of a blend of the points from `first` on, multiplied by `weight`.
  void addTerms(int target, const RepairedMesh::Blend& blend, double weight, int first = 0) {
    for (int k = 0; k < 3; ++k) {
      if (weight * blend.weights[k] != 0)
        terms.push_back({target, first + blend.points[k], weight * blend.weights[k]});
    }
  }

  std::vector<int> points;  ///< for each point of the output, the input point whose values it takes
  std::vector<int> cells;   ///< likewise for each cell
  std::vector<Term> terms;  ///< in the order of their targets; they override `points`
  /// If it is not empty, the output consists of equal parts, whose vectors are rotated by these.
  std::vector<Mat3> rotations;
  std::vector<std::string> fields;  ///< the field arrays of the first input that are passed on
  std::vector<std::string> leftOut{kGhostArray};  ///< point and cell arrays that are not
};

/// The names of the field arrays that this library did not store, and of those that start with one
/// of `prefixes`.
inline std::vector<std::string> usersFields(const Arrays& fields,
                                            const std::vector<std::string>& prefixes = {}) {
  std::vector<std::string> names;
  for (const std::string& name : fields->names()) {
    const auto starts = [&](const std::string& prefix) { return name.rfind(prefix, 0) == 0; };
    if ((!starts("Stokes") && name != "Units") ||
        std::any_of(prefixes.begin(), prefixes.end(), starts))
      names.push_back(name);
  }
  return names;
}

}  // namespace stokeslet
