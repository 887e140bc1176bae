#pragma once

#include <vtkDataObjectAlgorithm.h>

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace stokeslet {
struct ArrayChoice;
struct Request;
class Units;
}  // namespace stokeslet

/// The setters of a property that is empty until it is given.
#define stokesSetOptionalMacro(name)                          \
  void SetSizeOf##name(int size) { SetListSize(name, size); } \
  void Set##name(int index, double value) { SetListItem(name, index, value); }

/// The base of all our filters and sources. It takes composite data whole, and turns any exception
/// into one error and empty outputs.
class vtkStokesAlgorithm : public vtkDataObjectAlgorithm {
 public:
  vtkTypeMacro(vtkStokesAlgorithm, vtkDataObjectAlgorithm);

  /// Why the last run failed, or nothing if it did not.
  const char* GetFailure() const { return Failure.c_str(); }

 protected:
  /// An output of the same type as the input on the last port.
  static constexpr const char* kLikeInput = "vtkDataObject";
  /// A first output of polydata, or an unstructured grid if the filter GivesLagrangeCells.
  static constexpr const char* kSurface = "vtkPointSet";

  /// Call it in the constructor, with the class name of each output.
  void SetPorts(int inputs, const std::vector<const char*>& outputTypes);
  virtual void Execute(stokeslet::Request& request) = 0;

  virtual bool GivesLagrangeCells() const { return false; }

  /// By default, those of a solved surface on the first port.
  virtual stokeslet::Units GetUnits(const stokeslet::Request& request);

  /// Called on all ranks, which may have got to different stages and must drop what they keep.
  virtual void AfterFailure(const stokeslet::Request& /*request*/) {}

  /// What SetInputArrayToProcess chose.
  stokeslet::ArrayChoice GetChosenArray(int index);
  /// Throws an InputError if the list has more than one number.
  static std::optional<double> GetOptionalNumber(const std::vector<double>& list, const char* name);

  /// For properties that are lists.
  void SetListSize(std::vector<double>& list, int size);
  void SetListItem(std::vector<double>& list, int index, double value);

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* info, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

 private:
  void Run(stokeslet::Request& request);
  /// Returns the text of the failure on all ranks, if there is one.
  std::optional<std::string> Attempt(stokeslet::Request& request);
  std::vector<vtkInformation*> ListInputs(vtkInformationVector** inputs);
  bool HasFailedUpstream();
  /// Says nothing twice while the pipeline stays the same, however often it is run.
  void Report(const std::optional<std::string>& failure, const stokeslet::Request& request);

  std::vector<const char*> OutputTypes;
  std::string Failure;
  std::set<std::string> Said;
};
