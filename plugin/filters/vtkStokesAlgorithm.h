#pragma once

#include <vtkDataObjectAlgorithm.h>

#include <vector>

namespace stokeslet {
struct ArrayChoice;
struct Request;
}  // namespace stokeslet

/// The base of all our filters and sources. It takes composite data whole, and turns any exception
/// into one error and empty outputs.
class vtkStokesAlgorithm : public vtkDataObjectAlgorithm {
 public:
  vtkTypeMacro(vtkStokesAlgorithm, vtkDataObjectAlgorithm);

 protected:
  /// An output of the same type as the input on the last port.
  static constexpr const char* kLikeInput = "vtkDataObject";

  /// Call it in the constructor, with the class name of each output.
  void SetPorts(int inputs, const std::vector<const char*>& outputTypes);
  virtual void Execute(stokeslet::Request& request) = 0;

  /// What SetInputArrayToProcess chose.
  stokeslet::ArrayChoice GetChosenArray(int index);
  /// For properties that are lists.
  void SetListSize(std::vector<double>& list, int size);
  void SetListItem(std::vector<double>& list, int index, double value);

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

 private:
  void Run(stokeslet::Request& request);

  std::vector<const char*> OutputTypes;
};
