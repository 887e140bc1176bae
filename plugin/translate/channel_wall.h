#pragma once

#include <string>
#include <vector>

#include "geometry/mesh/combine.h"
#include "stokeslet/channel.h"
#include "stokeslet/ranks.h"
#include "stokeslet/types.h"
#include "translate/triangles.h"

namespace stokeslet {

/// All the blocks of an input as one surface, with the labels that may name its ports.
class ChannelWall {
 public:
  /// `solidNames` holds the names of the solids in the STL file that the input came from, if any.
  ChannelWall(vtkDataObject* input, const std::vector<std::string>& solidNames, const Ranks& ranks);

  const Source& source() const { return source_; }
  /// Writes the channel that was built from this wall, with the wall's arrays.
  void write(const Channel& channel, vtkPolyData& output) const;

 private:
  static vtkSmartPointer<vtkDataSet> join(vtkDataObject* input, const Ranks& ranks,
                                          double& rounding);

  double rounding_ = kRounding;
  Triangulated source_;
};

}  // namespace stokeslet
