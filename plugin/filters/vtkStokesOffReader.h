#pragma once

#include <string>

#include "vtkStokesAlgorithm.h"

/// Reads an OFF file.
class vtkStokesOffReader : public vtkStokesAlgorithm {
 public:
  static vtkStokesOffReader* New();
  vtkTypeMacro(vtkStokesOffReader, vtkStokesAlgorithm);

  vtkSetMacro(FileName, std::string);

 protected:
  vtkStokesOffReader();
  void Execute(stokeslet::Request& request) override;

 private:
  std::string FileName;
};
