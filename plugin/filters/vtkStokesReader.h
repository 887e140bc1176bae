#pragma once

#include "vtkStokesAlgorithm.h"

/// Reads a file, or a series of files as the times 0, 1, 2, …
class vtkStokesReader : public vtkStokesAlgorithm {
 public:
  vtkTypeMacro(vtkStokesReader, vtkStokesAlgorithm);

  void AddFileName(const char* name);
  void RemoveAllFileNames();
  void SetFileName(const char* name);

 protected:
  /// That of the time which is asked for.
  std::string GetCurrentFileName();

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;

 private:
  std::vector<std::string> FileNames;
};
