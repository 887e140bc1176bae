#pragma once

#include <memory>

#include "vtkStokesAlgorithm.h"

namespace stokeslet {
class FlowField;
enum class Fields;
}  // namespace stokeslet

/// The base class of filters that evaluate the flow of the solved surface on input port 0. It
/// caches the `FlowField` while that surface, the tolerance and the requested fields are unchanged.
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
  /// The flow field that the last call to `SampleFlow` used.
  const stokeslet::FlowField& GetKeptField() const { return *Field; }
  /// The reference frame as the core numbers it: `kLabFrame`, or the index of a body.
  int GetCoreFrame() const;
  /// Evaluates the flow at the points of each dataset, and adds the results as point arrays.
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
