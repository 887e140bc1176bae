#pragma once

#include <vtkTable.h>

#include <vector>

#include "frontend/job.h"
#include "translate/arrays.h"

namespace stokeslet {

/// One execution of a filter, with its inputs and its initially empty outputs.
struct Request : Job {
  std::vector<std::vector<vtkDataObject*>> inputs;  ///< indexed by port, then by connection
  std::vector<vtkDataObject*> outputs;
  /// For each connection of port 0, whether a Stokes Body was appended to other data upstream.
  std::vector<bool> appendsBodies;
  /// A filter sets this if every MPI rank has computed the whole result. Only rank 0 then keeps it.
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
