#pragma once

#include "vtkStokesAlgorithm.h"

namespace stokeslet {
struct PaperCase;
}

/// A source that solves one of the paper's test cases. Its outputs are the error on the surface,
/// the error on a slice, a table of errors on this mesh and a coarser one, and a table that marks
/// this case in a chart.
class vtkStokesCase : public vtkStokesAlgorithm {
 public:
  static vtkStokesCase* New();
  vtkTypeMacro(vtkStokesCase, vtkStokesAlgorithm);

  vtkSetMacro(Reference, int);
  vtkSetMacro(Problem, int);
  vtkSetMacro(Method, int);
  vtkSetMacro(Degree, int);
  vtkSetMacro(Grading, double);
  vtkSetMacro(Tolerance, double);
  vtkSetMacro(Frequency, int);
  vtkSetMacro(Regularization, double);

 protected:
  vtkStokesCase();
  void Execute(stokeslet::Request& request) override;
  stokeslet::PaperCase GetCase() const;

 private:
  int Reference = 0;
  int Problem = 1;
  int Method = 0;
  int Degree = 0;
  double Grading = 0;
  double Tolerance = 1e-6;
  int Frequency = 8;
  double Regularization = 0;
};
