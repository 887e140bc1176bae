#include "frontend/image_input.h"

#include <algorithm>

#include "frontend/triangulation.h"

namespace stokeslet {
namespace {

bool hasGhosts(const Arrays& arrays, int bits) {
  const Eigen::MatrixXd marks = arrays->numbers(kGhostArray);
  return std::any_of(marks.data(), marks.data() + marks.size(),
                     [&](double mark) { return hasGhostBits(mark, bits); });
}

bool holdsLabels(const Arrays& arrays, const std::string& name) {
  const std::optional<ArrayStore::Shape> shape = arrays->shapeOf(name);
  if (!shape || shape->components != 1 || shape->tuples == 0 || name.rfind("vtk", 0) == 0)
    return false;
  const Eigen::MatrixXd values = arrays->numbers(name);
  return (values.array() == values.array().floor()).all() && (values.array() != values(0)).any();
}

}  // namespace

void checkImage(const Arrays& points, const Arrays& cells, bool isVolume, Job& job) {
  if (hasGhosts(cells, kRefinedOrHiddenCell) || hasGhosts(points, kHiddenPoint)) return;
  constexpr const char* kRemedy =
      "Apply Contour or Threshold in ParaView, to take a shape from it. If you mean its outline, "
      "apply Extract Surface.";
  for (const Arrays& arrays : {points, cells}) {
    for (const std::string& name : arrays->names()) {
      if (!holdsLabels(arrays, name)) continue;
      throw InputError(message("The input is an image with labels in its array '", name,
                               "', not a surface. ", kRemedy));
    }
  }
  if (isVolume)
    job.warnings.push_back(message("The input is an image, so its box was taken. ", kRemedy));
}

}  // namespace stokeslet
