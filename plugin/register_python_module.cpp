// Registers the plugin's embedded Python modules with ParaView when the plugin is loaded.

#include <vtkNew.h>
#include <vtkPVPythonModule.h>

namespace {

bool registerPythonModule(const char* name, const char* source) {
  const vtkNew<vtkPVPythonModule> script;
  script->SetFullName(name);
  script->SetSource(source);
  vtkPVPythonModule::RegisterModule(script);
  return true;
}

constexpr const char* kInlineXmlSource =
#include "_inline_xml_source.h"
    ;
constexpr const char* kModuleSource =
#include "stokeslet_surfaces_source.h"
    ;

[[maybe_unused]] const bool kRegistered =
    registerPythonModule("_stokeslet_inline_xml", kInlineXmlSource) &&
    registerPythonModule("stokeslet_surfaces", kModuleSource);

}  // namespace
