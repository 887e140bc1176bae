#pragma once

#include <string>
#include <vector>

#include "stokeslet/base/ranks.h"
#include "stokeslet/mesh/channel.h"
#include "translate/triangles.h"

namespace stokeslet {

/// All the blocks of an input as one surface, with the labels that may name its ports.
class ChannelWall {
 public:
  /// `solidNames` are those of the STL file from which the input came, if any.
  ChannelWall(vtkDataObject* input, const std::vector<std::string>& solidNames, const Ranks& ranks);

  const Source& source() const { return source_; }
  /// The channel that was made of it, with its arrays.
  void write(const Channel& channel, vtkPolyData& output) const;

 private:
  static vtkSmartPointer<vtkDataSet> join(vtkDataObject* input, const Ranks& ranks,
                                          double& rounding);

  double rounding_ = kRounding;
  Triangulated source_;
};

}  // namespace stokeslet
