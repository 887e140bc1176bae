// Registers the plugin's classes and embedded Python modules with ParaView, when the
// plugin is loaded.

#include <vtkNew.h>
#include <vtkPVPythonModule.h>

#include "filters/registry.h"

namespace {

void registerPythonModule(const char* name, const char* source) {
  const vtkNew<vtkPVPythonModule> script;
  script->SetFullName(name);
  script->SetSource(source);
  vtkPVPythonModule::RegisterModule(script);
}

constexpr const char* kInlineXmlSource =
#include "_inline_xml_source.h"
    ;
constexpr const char* kModuleSource =
#include "stokeslet_surfaces_source.h"
    ;

[[maybe_unused]] const bool kRegistered = [] {
  stokeslet::registerClasses();
  registerPythonModule("_stokeslet_inline_xml", kInlineXmlSource);
  registerPythonModule("stokeslet_surfaces", kModuleSource);
  return true;
}();

}  // namespace
