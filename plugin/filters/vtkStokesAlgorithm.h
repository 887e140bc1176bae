#pragma once

#include <vtkDataObjectAlgorithm.h>

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace stokeslet {
struct Cache;
struct Proxy;
struct Request;
class Settings;
struct Value;
}  // namespace stokeslet

/// The base class of all the plugin's filters and sources. It receives composite data as a whole,
/// not block by block, and converts any exception into one error message and empty outputs.
class vtkStokesAlgorithm : public vtkDataObjectAlgorithm {
 public:
  vtkTypeMacro(vtkStokesAlgorithm, vtkDataObjectAlgorithm);

  /// The error message of the last execution, or an empty string if it succeeded.
  const char* GetFailure() const { return Failure.c_str(); }

  /// The setters of all the properties that are rows of the table of settings.
  void SetNumbers(const char* name, double x);
  void SetNumbers(const char* name, double x, double y);
  void SetNumbers(const char* name, double x, double y, double z);
  /// ParaView's client-server wrapper does not pass an array together with another argument.
  void SetNumbers(const char* name, double xx, double xy, double xz, double yx, double yy,
                  double yz, double zx, double zy, double zz);
  void SetText(const char* name, const char* text);
  /// A list, or a property that may be empty, gets its size and then its items.
  void SetSize(const char* name, int size);
  void SetNumbersAt(const char* name, int index, double number);
  void SetTextAt(const char* name, int index, const char* text);

 protected:
  /// `name` is that of the filter in the tables of proxies and settings, such as "Solve".
  explicit vtkStokesAlgorithm(const std::string& name);
  ~vtkStokesAlgorithm() override;

  /// Computes the outputs. It reports a failure by throwing.
  virtual void Execute(stokeslet::Request& request) = 0;
  /// Called on all MPI ranks after a failure. The ranks may have reached different stages, so an
  /// override must discard its own state.
  virtual void AfterFailure() {}
  /// The settings that the user has given. Throws an `InputError` if one is invalid.
  stokeslet::Settings GetSettings();
  /// The values of all the properties, as they were set.
  const stokeslet::Settings& GetProperties() const { return *Properties; }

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
  void Change(const char* name, const stokeslet::Value& value);
  void Run(stokeslet::Request& request);
  /// Runs the filter and catches any exception. If it failed, returns the error message on all MPI
  /// ranks.
  std::optional<std::string> Attempt(stokeslet::Request& request);
  std::vector<vtkInformation*> ListInputs(vtkInformationVector** inputs);
  bool HasFailedUpstream();
  /// Prints the error, or else the notes and warnings. Each message is printed only once while the
  /// pipeline is unchanged, however often the filter executes.
  void Report(const std::optional<std::string>& failure, const stokeslet::Request& request);

  const stokeslet::Proxy& Description;
  std::unique_ptr<stokeslet::Settings> Properties;
  std::unique_ptr<stokeslet::Cache> Cached;
  std::string Failure;
  std::set<std::string> Said;
};
