#pragma once

#include <vector>

#include "stokeslet/element/element.h"

namespace stokeslet {

/// The part of a density that is the pressure on channels' walls. In a long channel it is
/// thousands of times the rest.
class ChannelPressure {
 public:
  /// For a surface that has ports. It refers to the element.
  explicit ChannelPressure(const Element& element);

  /// The density of a unit pressure in all channels, which is 0 on all else.
  const Vectors& unitDensity() const { return unit_; }
  /// The nodes at which it is not.
  const std::vector<int>& nodes() const { return nodes_; }
  /// The shell of each of those.
  const std::vector<int>& shells() const { return shells_; }
  /// For each place (3 × n), the nearest of them.
  std::vector<int> nodesNear(const Vectors& places) const;
  /// The pressure at one of them is the density times this.
  Vec3 readingAt(int node) const { return unit_.col(node) / unit_.col(node).squaredNorm(); }
  /// A row a node.
  Eigen::VectorXd of(const Vectors& density) const;

 private:
  const Element& element_;
  Vectors unit_;
  std::vector<int> nodes_;
  std::vector<int> shells_;
};

}  // namespace stokeslet
