#include <vtkNew.h>
#include <vtkPVPythonModule.h>

namespace {

bool registerPythonModule() {
  const vtkNew<vtkPVPythonModule> script;
  script->SetFullName("stokeslet_surfaces");
  script->SetSource(
#include "python_module.h"
  );
  vtkPVPythonModule::RegisterModule(script);
  return true;
}

[[maybe_unused]] const bool kRegistered = registerPythonModule();

}  // namespace
