#include "kernel/instruction_set.h"

#include "base/error.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/instruction_set.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

namespace stokeslet::HWY_NAMESPACE {
const char* targetName() { return hwy::TargetName(HWY_TARGET); }
}  // namespace stokeslet::HWY_NAMESPACE

#if HWY_ONCE
namespace stokeslet {

HWY_EXPORT(targetName);

std::string activeInstructionSet() { return HWY_DYNAMIC_DISPATCH(targetName)(); }

std::vector<std::string> instructionSets() {
  std::vector<std::string> names;
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    names.emplace_back(hwy::TargetName(target));
  }
  return names;
}

ScopedInstructionSet::ScopedInstructionSet(const std::string& name) {
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    if (name != hwy::TargetName(target)) continue;
    hwy::SetSupportedTargetsForTest(target);
    return;
  }
  throw InputError("This CPU has no instruction set " + name + ". See instructionSets().");
}

ScopedInstructionSet::~ScopedInstructionSet() { hwy::SetSupportedTargetsForTest(0); }

}  // namespace stokeslet
#endif
