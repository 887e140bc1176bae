#pragma once

#include "vtkStokesAlgorithm.h"

/// The base class of the plugin's readers. It reads one file, or a series of files as the time
/// steps 0, 1, 2, …
class vtkStokesReader : public vtkStokesAlgorithm {
 public:
  vtkTypeMacro(vtkStokesReader, vtkStokesAlgorithm);

  void AddFileName(const char* name);
  void RemoveAllFileNames();
  void SetFileName(const char* name);

 protected:
  /// The name of the file for the requested time step.
  std::string GetCurrentFileName();

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;

 private:
  std::vector<std::string> FileNames;
};
