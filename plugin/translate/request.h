#pragma once

#include <vtkAlgorithm.h>
#include <vtkTable.h>

#include <vector>

#include "adapt/refinement.h"
#include "frontend/options.h"
#include "physics/periodic/permeability.h"
#include "stokeslet/solver.h"
#include "translate/arrays.h"

namespace stokeslet {

/// What a filter keeps from one execution to the next.
struct Cache {
  Solver solver;
  std::unique_ptr<FlowField> field;
  vtkMTimeType fieldTime = 0;  ///< the modification time of the surface that defines `field`
  StudyRunner studies;
};

/// One execution of a filter, with its inputs and its initially empty outputs.
struct Request : Job {
  vtkAlgorithm& filter;
  Cache& cache;
  std::string task;  ///< the filter's name in the table of settings
  Settings settings;
  std::vector<std::vector<vtkDataObject*>> inputs;  ///< indexed by port, then by connection
  std::vector<vtkDataObject*> outputs;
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
