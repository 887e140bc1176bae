#pragma once

#include <vector>

#include "element/element.h"

namespace stokeslet {

/// Extracts the part of a force density that is the pressure on the walls of channels. In a long
/// channel that part is thousands of times larger than the rest.
class ChannelPressure {
 public:
  /// The surface must have ports. It keeps a reference to `element`, which must outlive it.
  explicit ChannelPressure(const Element& element);

  /// The density of a unit pressure in all channels. It is 0 on all other surfaces.
  const Vectors& unitDensity() const { return unit_; }
  /// The nodes at which `unitDensity` is not 0.
  const std::vector<int>& nodes() const { return nodes_; }
  /// The shell (closed surface) of each entry of `nodes`.
  const std::vector<int>& shells() const { return shells_; }
  /// For each point (3 × n), the nearest of `nodes`.
  std::vector<int> nodesNear(const Vectors& places) const;
  /// The pressure at a channel node is the dot product of this vector with the density there.
  Vec3 readingAt(int node) const { return unit_.col(node) / unit_.col(node).squaredNorm(); }
  /// The pressure at every node, which is 0 outside the channels.
  Eigen::VectorXd of(const Vectors& density) const;

 private:
  const Element& element_;
  Vectors unit_;
  std::vector<int> nodes_;
  std::vector<int> shells_;
};

}  // namespace stokeslet
