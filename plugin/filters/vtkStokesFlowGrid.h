#pragma once

#include "vtkStokesFieldAlgorithm.h"

namespace stokeslet {
struct ProbeGrid;
}

/// Evaluates the flow on a structured grid that covers a square in a plane, or fills a box.
class vtkStokesFlowGrid : public vtkStokesFieldAlgorithm {
 public:
  static vtkStokesFlowGrid* New();
  vtkTypeMacro(vtkStokesFlowGrid, vtkStokesFieldAlgorithm);

  vtkSetMacro(GridType, int);
  vtkSetMacro(Resolution, int);
  vtkSetVector3Macro(Origin, double);
  vtkSetVector3Macro(Normal, double);
  vtkSetMacro(Width, double);
  vtkSetVector3Macro(BoxPosition, double);
  vtkSetVector3Macro(BoxRotation, double);
  vtkSetVector3Macro(BoxLengths, double);

 protected:
  vtkStokesFlowGrid();
  void Execute(stokeslet::Request& request) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;

 private:
  stokeslet::ProbeGrid GetGrid() const;

  int GridType = 0;
  int Resolution = 0;
  double Origin[3] = {};
  double Normal[3] = {0, 0, 1};
  double Width = 1;
  double BoxPosition[3] = {};
  double BoxRotation[3] = {};
  double BoxLengths[3] = {1, 1, 1};
};
