#pragma once

#include <map>

#include "stokeslet/element/element.h"

namespace stokeslet {

/// Lets a surface leak a little where the gap beside a touch is too narrow for its nodes.
///
/// A pressure there moves next to no fluid, so the least error in a velocity would raise a huge
/// one, and pass for a force of contact. With the leak, the loads err by no more than the true
/// traction on that patch, which shrinks with the cells. See addFilmBars.
class Seepage {
 public:
  explicit Seepage(const Element& element);

  /// To the rows that Integrals::fill has filled.
  void add(const int* targetNodes, int used, const ColumnSet& columns, BlockRow& blocks) const;

 private:
  struct Leak {
    int cell;  // of those that share the node, the one whose columns take it
    double mobility;
  };

  std::map<int, Leak> leaks_;  // by node
};

}  // namespace stokeslet
