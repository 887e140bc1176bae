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

/// Defines the setters of an optional property, which is stored as a list that is empty until a
/// value is given.
#define stokesSetOptionalMacro(name)                          \
  void SetSizeOf##name(int size) { SetListSize(name, size); } \
  void Set##name(int index, double value) { SetListItem(name, index, value); }

/// The base class of all the plugin's filters and sources. It receives composite data as a whole,
/// not block by block, and converts any exception into one error message and empty outputs.
class vtkStokesAlgorithm : public vtkDataObjectAlgorithm {
 public:
  vtkTypeMacro(vtkStokesAlgorithm, vtkDataObjectAlgorithm);

  /// The error message of the last execution, or an empty string if it succeeded.
  const char* GetFailure() const { return Failure.c_str(); }

 protected:
  /// Output type for `SetPorts`: the same type as the input on the last input port.
  static constexpr const char* kLikeInput = "vtkDataObject";
  /// Output type for `SetPorts`, on port 0 only: polydata, or an unstructured grid if
  /// `GivesLagrangeCells` returns true.
  static constexpr const char* kSurface = "vtkPointSet";

  /// Sets the number of input ports and the class name of each output. Call it in the constructor.
  void SetPorts(int inputs, const std::vector<const char*>& outputTypes);
  /// Computes the outputs. It reports a failure by throwing.
  virtual void Execute(stokeslet::Request& request) = 0;

  virtual bool GivesLagrangeCells() const { return false; }

  /// The units with which the outputs are labelled. By default they are the units of the solved
  /// surface on input port 0.
  virtual stokeslet::Units GetUnits(const stokeslet::Request& request);

  /// Called on all MPI ranks after a failure. The ranks may have reached different stages, so an
  /// override must discard its cached state.
  virtual void AfterFailure(const stokeslet::Request& /*request*/) {}

  /// The input array that was selected with `SetInputArrayToProcess`.
  stokeslet::ArrayChoice GetChosenArray(int index);
  /// The value of an optional scalar property. Throws an `InputError` if the list has more than one
  /// number.
  static std::optional<double> GetOptionalNumber(const std::vector<double>& list, const char* name);

  /// Setters for list-valued properties. They call `Modified` if the list changes.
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
  /// Runs the filter and catches any exception. If it failed, returns the error message on all MPI
  /// ranks.
  std::optional<std::string> Attempt(stokeslet::Request& request);
  std::vector<vtkInformation*> ListInputs(vtkInformationVector** inputs);
  bool HasFailedUpstream();
  /// Prints the error, or else the notes and warnings. Each message is printed only once while the
  /// pipeline is unchanged, however often the filter executes.
  void Report(const std::optional<std::string>& failure, const stokeslet::Request& request);

  std::vector<const char*> OutputTypes;
  std::string Failure;
  std::set<std::string> Said;
};
