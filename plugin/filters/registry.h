// Registers the plugin's classes with ParaView by name, so that they need no header and no
// generated wrapper. To add a filter, add it here, to xml/proxy_table.cpp and to the table of
// settings.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "vtkStokesAlgorithm.h"

namespace stokeslet {

/// The base class of the registered filters. Its class name is "vtkStokes" + `name`.
class Filter : public vtkStokesAlgorithm {
 protected:
  explicit Filter(const std::string& name)
      : vtkStokesAlgorithm(name), className_("vtkStokes" + name) {}

 private:
  const char* GetClassNameInternal() const override { return className_.c_str(); }

  std::string className_;
};

/// The classes that ParaView can create, by their names in the XML.
struct Registry {
  /// Adds a filter that needs no control over VTK's pipeline, and so is only a function.
  void addFilter(const std::string& name, void (*function)(Request&));
  template <class Class>
  void addClass(const std::string& className) {
    factories[className] = [] { return new Class; };
  }

  std::map<std::string, std::function<vtkObjectBase*()>> factories;
};

void addMeshFilters(Registry& registry);
void addSolverFilters(Registry& registry);
void addTrajectoryFilter(Registry& registry);
void addFieldFilters(Registry& registry);
void addProbeFilters(Registry& registry);
void addDisplayFilters(Registry& registry);
void addStudyFilters(Registry& registry);
void addPropertyClasses(Registry& registry);

/// Call it once, when the plugin is loaded.
void registerClasses();

}  // namespace stokeslet
