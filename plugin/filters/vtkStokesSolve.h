#pragma once

#include <memory>
#include "vtkStokesSolverAlgorithm.h"

namespace stokeslet {
class InstantCollector;
}

/// From the bodies' motions to tractions and loads.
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
  /// While the time steps near the asked time are being collected.
  std::unique_ptr<stokeslet::InstantCollector> Collector;
};
