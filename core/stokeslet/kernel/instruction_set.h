#pragma once

#include <string>
#include <vector>

namespace stokeslet {

/// The instruction sets that the kernels were compiled for and this CPU has, best first.
/// The last is scalar code.
std::vector<std::string> instructionSets();

/// Makes the kernels use one of instructionSets() while it lives. It acts on the whole process,
/// so it is for tests and benchmarks.
class ScopedInstructionSet {
 public:
  explicit ScopedInstructionSet(const std::string& name);
  ~ScopedInstructionSet();
  ScopedInstructionSet(const ScopedInstructionSet&) = delete;
  ScopedInstructionSet& operator=(const ScopedInstructionSet&) = delete;
};

/// The one that the kernels use now.
std::string activeInstructionSet();

}  // namespace stokeslet
