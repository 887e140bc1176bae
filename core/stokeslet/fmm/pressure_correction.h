// Removes from the single-layer operator the spurious leak that pressure drives through the walls
// of a channel.
#pragma once

#include <Eigen/SparseCore>
#include <functional>
#include <memory>

#include "stokeslet/element/element.h"
#include "stokeslet/linalg/linear_operator.h"

namespace stokeslet {

/// A uniform pressure moves no fluid, but its computed velocity is not exactly 0, and along a
/// channel the resulting leak grows as the square of the length. Returns the matrix from a density
/// to the spurious velocity at each node due to the local pressure. It is to be subtracted from the
/// operator that `times` applies.
Eigen::SparseMatrix<double> pressureLeak(
    const Element& element, const std::function<Eigen::VectorXd(const Eigen::VectorXd&)>& times);

/// Returns the operator minus its `pressureLeak`, or unchanged if the surface has no channel.
std::unique_ptr<LinearOperator> withPressureCorrection(std::unique_ptr<LinearOperator> matrix,
                                                       const Element& element);

}  // namespace stokeslet
