// Queries and overrides the SIMD instruction set that the kernels select at run time.
#pragma once

#include <string>
#include <vector>

namespace stokeslet {

/// The instruction sets that the kernels were compiled for and this CPU has, best first.
/// The last is scalar code.
std::vector<std::string> instructionSets();

/// Makes the kernels use one of `instructionSets()` while this object exists. It acts on the whole
/// process, so it is meant for tests and benchmarks.
class ScopedInstructionSet {
 public:
  explicit ScopedInstructionSet(const std::string& name);
  ~ScopedInstructionSet();
  ScopedInstructionSet(const ScopedInstructionSet&) = delete;
  ScopedInstructionSet& operator=(const ScopedInstructionSet&) = delete;
};

/// The instruction set that the kernels currently use.
std::string activeInstructionSet();

}  // namespace stokeslet
