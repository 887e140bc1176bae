#pragma once

#include <vector>

#include "stokeslet/mesh/strands.h"

namespace stokeslet {

/// The ways that a surface leaves open to the fluid of a periodic cell.
struct Passages {
  Passages() = default;
  /// From the strands of a repaired mesh, with its labels.
  Passages(const std::vector<Strand>& strands, const std::vector<int>& bodyOfTriangle,
           const std::vector<int>& shellOfTriangle);

  /// Projects on the directions in which fluid can flow from cell to cell.
  Mat3 open = Mat3::Identity();
  /// The bodies that bar the others.
  std::vector<int> barriers;
  /// Empty, or for each triangle the sheet that closes through the faces that it is on, or −1.
  std::vector<int> sealedSheetOfTriangle;
  /// If there are layers, such as plates: one of them, as Surface::sealed counts, and its net area.
  int firstLayer = -1;
  Vec3 acrossLayers = Vec3::Zero();
};

}  // namespace stokeslet
