#pragma once

#include <vtkDataObject.h>

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "stokeslet/base/progress.h"
#include "stokeslet/base/ranks.h"
#include "stokeslet/base/units.h"

namespace stokeslet {

/// One run of a filter: its inputs, its empty outputs, and its ways to reach the user.
struct Request {
  std::vector<std::vector<vtkDataObject*>> inputs;  ///< for each port, each connection
  std::vector<vtkDataObject*> outputs;
  /// For each connection of port 0, whether a Stokes Body was appended to other data on its way.
  std::vector<bool> appendsBodies;
  Progress progress;
  Ranks ranks;
  Units units;  ///< the outputs are labelled with them
  /// Set it if every rank has made the whole result, which only the first may then keep.
  bool replicated = false;
  std::vector<std::string> warnings;  ///< shown if the run succeeds
  std::vector<std::string> notes;
  std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();

  vtkDataObject* input(int port = 0) const {
    if (inputs.at(port).empty()) throw InputError("An input is missing. Connect one.");
    return inputs[port].front();
  }
  template <class Data>
  Data& output(int port = 0) const {
    return *Data::SafeDownCast(outputs.at(port));
  }
  void warn(const std::vector<std::string>& texts) {
    warnings.insert(warnings.end(), texts.begin(), texts.end());
  }
};

/// The value of an enumeration that a property or a stored number stands for.
template <class Enum>
Enum toEnum(double number, Enum last, const char* name) {
  if (number >= 0 && number <= static_cast<int>(last))
    return static_cast<Enum>(static_cast<int>(number));
  throw InputError(
      message(name, " is ", number, ", which names no choice. Pick one from its list."));
}

}  // namespace stokeslet
