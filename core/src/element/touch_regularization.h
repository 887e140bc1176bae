#pragma once

#include <map>

#include "element/element.h"

namespace stokeslet {

/// Near-contact regularization: makes a surface slightly permeable where the gap beside a contact
/// is too narrow for its nodes to resolve.
///
/// A pressure there moves almost no fluid, so the smallest velocity error would produce a huge
/// pressure, which would look like a contact force. With the leak, the error in the loads is at
/// most the true traction on that region, which shrinks with the elements. See `addFilmErrors`.
class TouchRegularization {
 public:
  explicit TouchRegularization(const Element& element);

  /// Adds the regularization to the diagonal blocks of rows that `Integrals::fill` has filled.
  void add(const int* targetNodes, int used, const ColumnSet& columns, BlockRow& blocks) const;

 private:
  struct Leak {
    int cell;  // of the elements that share the node, the one whose columns get the term
    double mobility;
  };

  std::map<int, Leak> leaks_;  // by node
};

}  // namespace stokeslet
