#pragma once

#include <vtkNew.h>

#include <memory>

#include "vtkStokesReader.h"

class vtkDataArraySelection;

namespace stokeslet {
struct MeshFile;
}

/// Reads a Gmsh mesh.
class vtkStokesGmshReader : public vtkStokesReader {
 public:
  static vtkStokesGmshReader* New();
  vtkTypeMacro(vtkStokesGmshReader, vtkStokesReader);

  vtkDataArraySelection* GetGroupSelection();
  /// Declines only a Fluent mesh. Any other file is better served by our error than by none.
  static int CanReadFile(const char* name);

 protected:
  vtkStokesGmshReader();
  ~vtkStokesGmshReader() override;
  void Execute(stokeslet::Request& request) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;

 private:
  vtkNew<vtkDataArraySelection> Groups;
  /// Read for the names of its groups, and kept until its cells are asked for.
  std::unique_ptr<stokeslet::MeshFile> Ahead;
  std::string AheadName;
};
