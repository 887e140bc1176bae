#pragma once

#include <memory>

#include "vtkStokesCase.h"

namespace stokeslet {
class StudyRunner;
}

/// A convergence study: tabulates the error of one of the paper's test cases over a range of meshes
/// and regularization lengths.
class vtkStokesConvergence : public vtkStokesCase {
 public:
  static vtkStokesConvergence* New();
  vtkTypeMacro(vtkStokesConvergence, vtkStokesCase);

  vtkSetMacro(ComputeConditionNumber, bool);
  void SetNumberOfFrequencies(int size) { SetListSize(Frequencies, size); }
  void SetFrequencies(int index, int value) { SetListItem(Frequencies, index, value); }
  void SetNumberOfRegularizations(int size) { SetListSize(Regularizations, size); }
  void SetRegularizations(int index, double value) { SetListItem(Regularizations, index, value); }

 protected:
  vtkStokesConvergence();
  ~vtkStokesConvergence() override;
  void Execute(stokeslet::Request& request) override;

 private:
  std::unique_ptr<stokeslet::StudyRunner> Runner;
  std::vector<double> Frequencies = {2, 3, 4, 6, 8};
  std::vector<double> Regularizations = {0};
  bool ComputeConditionNumber = false;
};
