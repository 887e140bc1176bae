#pragma once

#include <vtkNew.h>

#include <memory>

#include "vtkStokesAlgorithm.h"

class vtkDataArraySelection;

namespace stokeslet {
struct MeshFile;
}

/// Reads a Gmsh mesh.
class vtkStokesGmshReader : public vtkStokesAlgorithm {
 public:
  static vtkStokesGmshReader* New();
  vtkTypeMacro(vtkStokesGmshReader, vtkStokesAlgorithm);

  vtkDataArraySelection* GetGroupSelection();
  /// Rejects only a Fluent mesh. Any other file is accepted, so that the user gets this reader's
  /// error message instead of none.
  static int CanReadFile(const char* name);

 protected:
  vtkStokesGmshReader();
  ~vtkStokesGmshReader() override;
  void Execute(stokeslet::Request& request) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;

 private:
  vtkNew<vtkDataArraySelection> Groups;
  /// The file that `RequestInformation` read for its group names, kept until `Execute` needs its
  /// cells.
  std::unique_ptr<stokeslet::MeshFile> Ahead;
  std::string AheadName;
};
