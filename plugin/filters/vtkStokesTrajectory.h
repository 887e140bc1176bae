#pragma once

#include "vtkStokesSolverAlgorithm.h"

namespace stokeslet {
struct TrajectoryOptions;
}

/// Integrates the bodies' motion in time. It integrates once, and then serves any time step from
/// the stored result. A frame whose fields did not fit in the memory budget costs one more solve.
class vtkStokesTrajectory : public vtkStokesSolverAlgorithm {
 public:
  static vtkStokesTrajectory* New();
  vtkTypeMacro(vtkStokesTrajectory, vtkStokesSolverAlgorithm);

  vtkSetMacro(EndTime, double);
  vtkSetMacro(NumberOfFrames, int);
  vtkSetMacro(StepTolerance, double);
  vtkSetMacro(MaximumSteps, int);
  vtkSetMacro(MinimumGap, double);
  vtkSetStdStringFromCharMacro(RunFile);
  vtkSetMacro(RepeatPeriod, bool);
  vtkSetMacro(InputTimeScale, double);

 protected:
  vtkStokesTrajectory();
  ~vtkStokesTrajectory() override;
  void Execute(stokeslet::Request& request) override;
  void AfterFailure(const stokeslet::Request& request) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* info, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

 private:
  struct Record;
  stokeslet::TrajectoryOptions GetTiming() const;
  bool KeepsAbortedRun(vtkInformationVector& inputs);
  void Integrate(stokeslet::Request& request);

  std::unique_ptr<Record> Kept;
  double AskedTime = 0;
  double EndTime = 1;
  int NumberOfFrames = 51;
  double StepTolerance = 1e-5;
  int MaximumSteps = 10000;
  double MinimumGap = 0;
  std::string RunFile;
  bool RepeatPeriod = false;
  double InputTimeScale = 1;
};
