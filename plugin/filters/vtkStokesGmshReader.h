#pragma once

#include <string>

#include "vtkStokesAlgorithm.h"

/// Reads a Gmsh mesh.
class vtkStokesGmshReader : public vtkStokesAlgorithm {
 public:
  static vtkStokesGmshReader* New();
  vtkTypeMacro(vtkStokesGmshReader, vtkStokesAlgorithm);

  vtkSetMacro(FileName, std::string);

 protected:
  vtkStokesGmshReader();
  void Execute(stokeslet::Request& request) override;

 private:
  std::string FileName;
};
