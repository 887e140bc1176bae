#pragma once

#include <vector>

#include "geometry/periodic/periodic_components.h"

namespace stokeslet {

/// The directions in which a surface lets fluid flow through a periodic cell, and the bodies that
/// block the other directions.
struct Passages {
  Passages() = default;
  /// Builds the passages from the periodic components of a repaired mesh and its triangle labels.
  Passages(const std::vector<PeriodicComponent>& components, const std::vector<int>& bodyOfTriangle,
           const std::vector<int>& shellOfTriangle);

  /// The projector onto the directions in which fluid can flow from one period to the next.
  Mat3 open = Mat3::Identity();
  /// The bodies that block flow in the other directions.
  std::vector<int> barriers;
  /// Empty, or for each triangle the index of its sealed sheet, or −1. A sealed sheet has no free
  /// edge once it is joined across the faces.
  std::vector<int> sealedSheetOfTriangle;
  /// If there are layers, such as plates: the index of one of them for `Surface::sealed`, and its
  /// net area vector.
  int firstLayer = -1;
  Vec3 acrossLayers = Vec3::Zero();
};

}  // namespace stokeslet
