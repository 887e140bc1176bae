// Products of a small matrix with the three columns of a vector field. BLAS takes several times as
// long for these shapes.
#pragma once

#include "linalg/blas.h"

namespace stokeslet {

/// c += a b.
void addThinProduct(const MatrixView& a, const MatrixView& b, Eigen::Ref<Eigen::MatrixXd> c);
/// c += aᵀ b.
void addThinTransposedProduct(const MatrixView& a, const MatrixView& b,
                              Eigen::Ref<Eigen::MatrixXd> c);

}  // namespace stokeslet
