#include "registry.h"

#include <vtkClientServerInterpreter.h>
#include <vtkClientServerInterpreterInitializer.h>

namespace stokeslet {
namespace {

class FunctionFilter : public Filter {
 public:
  FunctionFilter(const std::string& name, void (*function)(Request&))
      : Filter(name), function_(function) {}

 private:
  void Execute(Request& request) override { function_(request); }

  void (*function_)(Request&);
};

vtkObjectBase* instantiate(void* factory) {
  vtkObjectBase* made = (*static_cast<std::function<vtkObjectBase*()>*>(factory))();
  made->InitializeObjectBase();
  return made;
}

// Passes a command from the client to the generated wrapper of the filters' base class.
int callFilter(vtkClientServerInterpreter* interpreter, vtkObjectBase* filter, const char* method,
               const vtkClientServerStream& arguments, vtkClientServerStream& result,
               void* /*context*/) {
  return interpreter->CallCommandFunction("vtkStokesAlgorithm", filter, method, arguments, result);
}

}  // namespace

void Registry::addFilter(const std::string& name, void (*function)(Request&)) {
  factories["vtkStokes" + name] = [=] { return new FunctionFilter(name, function); };
}

void registerClasses() {
  static Registry registry;
  for (const auto add : {addMeshFilters, addSolverFilters, addTrajectoryFilter, addFieldFilters,
                         addProbeFilters, addDisplayFilters, addStudyFilters, addPropertyClasses})
    add(registry);
  vtkClientServerInterpreterInitializer::GetInitializer()->RegisterCallback(
      [](vtkClientServerInterpreter* interpreter) {
        for (auto& [name, factory] : registry.factories) {
          interpreter->AddNewInstanceFunction(name.c_str(), instantiate, &factory);
          interpreter->AddCommandFunction(name.c_str(), callFilter);
        }
      });
}

}  // namespace stokeslet
