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
  ChannelWall(vtkDataObject* input, const Ranks& ranks);

  SurfaceInput surface() const;
  /// As PortChoice has it, or empty if there are no labels and no names. With no array, the labels
  /// are the numbers of blocks.
  std::vector<int> portsOfTriangles(ArrayChoice array, std::vector<double> labels,
                                    const std::vector<std::string>& names) const;
  /// The channel that was made of it, with its arrays.
  void write(const Channel& channel, vtkPolyData& output) const;

 private:
  static vtkSmartPointer<vtkDataSet> join(vtkDataObject* input, const Ranks& ranks,
                                          double& rounding);
  double labelNamed(const std::string& name, ArrayChoice& array) const;

  double rounding_ = kRounding;
  Triangulated source_;
};

}  // namespace stokeslet
