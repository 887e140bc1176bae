#pragma once

#include "vtkStokesAlgorithm.h"

/// The error of one of the paper's cases over a range of meshes and regularizations.
class vtkStokesConvergence : public vtkStokesAlgorithm {
 public:
  static vtkStokesConvergence* New();
  vtkTypeMacro(vtkStokesConvergence, vtkStokesAlgorithm);

  vtkSetMacro(Reference, int);
  vtkSetMacro(Problem, int);
  vtkSetMacro(Method, int);
  vtkSetMacro(Grading, double);
  vtkSetMacro(Tolerance, double);
  vtkSetMacro(ComputeConditionNumber, bool);
  void SetNumberOfFrequencies(int size) { SetListSize(Frequencies, size); }
  void SetFrequency(int index, int value) { SetListItem(Frequencies, index, value); }
  void SetNumberOfRegularizations(int size) { SetListSize(Regularizations, size); }
  void SetRegularization(int index, double value) { SetListItem(Regularizations, index, value); }

 protected:
  vtkStokesConvergence();
  void Execute(stokeslet::Request& request) override;

 private:
  std::vector<double> Frequencies = {2, 3, 4, 6, 8};
  std::vector<double> Regularizations = {0};
  int Reference = 0;
  int Problem = 1;
  int Method = 0;
  double Grading = 0;
  double Tolerance = 1e-6;
  bool ComputeConditionNumber = false;
};
