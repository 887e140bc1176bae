#pragma once

#include "vtkStokesReader.h"

/// Reads an OFF file.
class vtkStokesOffReader : public vtkStokesReader {
 public:
  static vtkStokesOffReader* New();
  vtkTypeMacro(vtkStokesOffReader, vtkStokesReader);

 protected:
  vtkStokesOffReader();
  void Execute(stokeslet::Request& request) override;
};
