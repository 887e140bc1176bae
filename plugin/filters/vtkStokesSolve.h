#pragma once

#include <memory>
#include "vtkStokesSolverAlgorithm.h"

namespace stokeslet {
class InstantCollector;
}

/// Solves for the tractions and loads on the bodies, and for the motions of the free ones.
class vtkStokesSolve : public vtkStokesSolverAlgorithm {
 public:
  static vtkStokesSolve* New();
  vtkTypeMacro(vtkStokesSolve, vtkStokesSolverAlgorithm);

  stokesSetOptionalMacro(InputTimeScale);

 protected:
  vtkStokesSolve();
  ~vtkStokesSolve() override;
  void Execute(stokeslet::Request& request) override;
  void AfterFailure(const stokeslet::Request& request) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* info, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

 private:
  std::vector<double> InputTimeScale;
  std::vector<std::vector<double>> InputTimes;
  double AskedTime = 0;
  /// Non-null only while the input time steps near the requested time are being collected.
  std::unique_ptr<stokeslet::InstantCollector> Collector;
};
