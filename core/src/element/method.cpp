#include "element/method.h"

#include <array>
#include <utility>

#include "base/error.h"
#include "element/comparison_elements.h"
#include "element/curved_element.h"
#include "element/flat_element.h"

namespace stokeslet {
namespace {

template <class Kind>
std::shared_ptr<const Element> makeElementOf(std::shared_ptr<const Surface> surface) {
  return std::make_shared<Kind>(std::move(surface));
}

}  // namespace

const MethodTraits& traitsOf(Method method) {
  static const std::array<MethodTraits, 7> kTraits{{
      {makeElementOf<LinearElement>, true, false, true, nullptr},
      {makeElementOf<ConstantElement>, false, true, true, nullptr},
      {makeElementOf<PointElement>, true, true, true, &cornerRule()},
      {makeElementOf<QuadratureElement>, false, true, true, &triangleRule(7)},
      {makeElementOf<FlatElement>, true, false, false, nullptr},
      {},
      {makeElementOf<CurvedElement>, true, false, false, nullptr},
  }};
  return kTraits.at(static_cast<std::size_t>(resolve(method)));
}

KernelSettings kernelSettings(Method method, double regularization, double tolerance, Fields fields,
                              const std::optional<Wall>& wall) {
  requireNonNegative(regularization, "Regularization");
  requireTolerance(tolerance);
  KernelSettings settings(regularization, tolerance, fields, wall);
  if (const TriangleRule* rule = traitsOf(method).fixedRule) {
    if (regularization == 0) {
      throw InputError(
          "The Points and Quadrature methods are singular at Regularization 0. Set it to a "
          "fraction of the edge length, or set Method to Automatic.");
    }
    settings.quadrature = settings.imageQuadrature = QuadratureTable(*rule);
  }
  return settings;
}

}  // namespace stokeslet
