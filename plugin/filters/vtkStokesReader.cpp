#include "vtkStokesReader.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <cmath>
#include <numeric>

#include "base/error.h"
#include "translate/pipeline.h"

void vtkStokesReader::AddFileName(const char* name) {
  FileNames.emplace_back(name != nullptr ? name : "");
  Modified();
}

void vtkStokesReader::RemoveAllFileNames() {
  FileNames.clear();
  Modified();
}

void vtkStokesReader::SetFileName(const char* name) {
  RemoveAllFileNames();
  AddFileName(name);
}

std::string vtkStokesReader::GetCurrentFileName() {
  if (FileNames.empty()) throw stokeslet::InputError("No file is named. Set FileName.");
  const double time =
      GetOutputInformation(0)->Get(vtkStreamingDemandDrivenPipeline::UPDATE_TIME_STEP());
  return FileNames[static_cast<int>(
      std::fmin(std::fmax(time, 0), stokeslet::count(FileNames) - 1))];
}

int vtkStokesReader::RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                                        vtkInformationVector* outputs) {
  std::vector<double> times(FileNames.size() > 1 ? FileNames.size() : 0);
  std::iota(times.begin(), times.end(), 0);
  stokeslet::writeTimes(times, *outputs->GetInformationObject(0));
  return Superclass::RequestInformation(request, inputs, outputs);
}
