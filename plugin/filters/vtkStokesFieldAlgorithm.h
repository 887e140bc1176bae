#pragma once

#include <memory>

#include "vtkStokesAlgorithm.h"

namespace stokeslet {
class FlowField;
enum class Fields;
}  // namespace stokeslet

/// Takes a solved surface on port 0, and keeps the set-up of its flow while that stays the same.
class vtkStokesFieldAlgorithm : public vtkStokesAlgorithm {
 public:
  vtkTypeMacro(vtkStokesFieldAlgorithm, vtkStokesAlgorithm);

  vtkSetMacro(Frame, int);
  vtkSetMacro(FrameBody, int);
  vtkSetMacro(Tolerance, double);
  vtkSetMacro(ComputePressure, bool);
  vtkSetMacro(ComputeGradient, bool);

 protected:
  vtkStokesFieldAlgorithm();
  ~vtkStokesFieldAlgorithm() override;

  const stokeslet::FlowField& GetVelocityField(const stokeslet::Request& request);
  /// That of the last call to SampleFlow.
  const stokeslet::FlowField& GetKeptField() const { return *Field; }
  int GetCoreFrame() const;
  /// Adds the flow's arrays to the points of each dataset.
  void SampleFlow(const stokeslet::Request& request, const std::vector<vtkDataSet*>& probes);

  void AfterFailure(const stokeslet::Request& request) override;

 private:
  const stokeslet::FlowField& GetField(const stokeslet::Request& request, stokeslet::Fields fields);

  std::unique_ptr<stokeslet::FlowField> Field;
  vtkMTimeType FieldTime = 0;
  int Frame = 0;
  int FrameBody = 0;
  double Tolerance = 1e-6;
  bool ComputePressure = true;
  bool ComputeGradient = false;
};
