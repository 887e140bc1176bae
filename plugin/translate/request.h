#pragma once

#include <vtkTable.h>

#include <vector>

#include "stokeslet/transfer/job.h"
#include "translate/arrays.h"

namespace stokeslet {

/// One run of a filter: its inputs and its empty outputs.
struct Request : Job {
  std::vector<std::vector<vtkDataObject*>> inputs;  ///< for each port, each connection
  std::vector<vtkDataObject*> outputs;
  /// For each connection of port 0, whether a Stokes Body was appended to other data on its way.
  std::vector<bool> appendsBodies;
  /// Set it if every rank has made the whole result, which only the first may then keep.
  bool replicated = false;

  vtkDataObject* input(int port = 0) const {
    if (inputs.at(port).empty()) throw InputError("An input is missing. Connect one.");
    return inputs[port].front();
  }
  Table table(int port) const { return tableOf(output<vtkTable>(port)); }
  template <class Data>
  Data& output(int port = 0) const {
    return *Data::SafeDownCast(outputs.at(port));
  }
};

}  // namespace stokeslet
