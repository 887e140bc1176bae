#pragma once

#include <Eigen/SparseCore>
#include <functional>
#include <memory>

#include "stokeslet/element/element.h"
#include "stokeslet/operator/linear_operator.h"

namespace stokeslet {

/// A uniform pressure moves no fluid, but its computed velocity is not quite 0, and along a
/// channel that leak grows as the square of the length. This is the velocity at each node that is
/// owed to the pressure there, which is to be taken off the operator `times`.
Eigen::SparseMatrix<double> pressureLeak(
    const Element& element, const std::function<Eigen::VectorXd(const Eigen::VectorXd&)>& times);

/// The operator less that leak, or as it is if there is no channel.
std::unique_ptr<LinearOperator> makeTight(std::unique_ptr<LinearOperator> matrix,
                                          const Element& element);

}  // namespace stokeslet
