#include "vtkStokesAlgorithm.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkOutputWindow.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <chrono>
#include <cstring>
#include <new>

#include "translate/arrays.h"
#include "translate/controller_ranks.h"
#include "translate/pipeline.h"
#include "translate/request.h"
#include "translate/units.h"

namespace {

constexpr const char* kStopped =
    "Stopped by Abort, so there is no result. Change a property and press Apply to go on.\n";

}  // namespace

void vtkStokesAlgorithm::SetPorts(int inputs, const std::vector<const char*>& outputTypes) {
  OutputTypes = outputTypes;
  SetNumberOfInputPorts(inputs);
  SetNumberOfOutputPorts(stokeslet::count(outputTypes));
}

stokeslet::ArrayChoice vtkStokesAlgorithm::GetChosenArray(int index) {
  vtkInformation* info = GetInputArrayInformation(index);
  const char* name = info->Get(vtkDataObject::FIELD_NAME());
  if (name == nullptr || std::strcmp(name, "None") == 0) return {};
  return {name,
          info->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS};
}

std::optional<double> vtkStokesAlgorithm::GetOptionalNumber(const std::vector<double>& list,
                                                            const char* name) {
  if (list.size() > 1) {
    throw stokeslet::InputError(
        stokeslet::message(name, " has ", list.size(), " numbers. Give it one, or none."));
  }
  return list.empty() ? std::nullopt : std::optional(list[0]);
}

void vtkStokesAlgorithm::SetListSize(std::vector<double>& list, int size) {
  if (size == stokeslet::count(list)) return;
  list.resize(std::max(0, size));
  Modified();
}

void vtkStokesAlgorithm::SetListItem(std::vector<double>& list, int index, double value) {
  if (index < 0 || index >= stokeslet::count(list) || list[index] == value) return;
  list[index] = value;
  Modified();
}

int vtkStokesAlgorithm::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  // With any narrower type, the pipeline would execute the filter on each block separately.
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkStokesAlgorithm::FillOutputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), OutputTypes[port]);
  return 1;
}

int vtkStokesAlgorithm::RequestDataObject(vtkInformation* /*request*/,
                                          vtkInformationVector** inputs,
                                          vtkInformationVector* outputs) {
  if (std::strcmp(OutputTypes[0], kSurface) == 0) {
    return static_cast<int>(
        SetOutputDataObject(GivesLagrangeCells() ? VTK_UNSTRUCTURED_GRID : VTK_POLY_DATA,
                            outputs->GetInformationObject(0), true));
  }
  if (std::strcmp(OutputTypes[0], kLikeInput) != 0) return 1;
  vtkDataObject* input = vtkDataObject::GetData(inputs[GetNumberOfInputPorts() - 1]);
  return static_cast<int>(
      input != nullptr &&
      SetOutputDataObject(input->GetDataObjectType(), outputs->GetInformationObject(0), true));
}

std::vector<vtkInformation*> vtkStokesAlgorithm::ListInputs(vtkInformationVector** inputs) {
  std::vector<vtkInformation*> all;
  for (int port = 0; port < GetNumberOfInputPorts(); ++port) {
    for (int i = 0; i < inputs[port]->GetNumberOfInformationObjects(); ++i)
      all.push_back(inputs[port]->GetInformationObject(i));
  }
  return all;
}

// The pipeline calls this whenever a property or an input has changed.
int vtkStokesAlgorithm::RequestInformation(vtkInformation* /*request*/,
                                           vtkInformationVector** inputs,
                                           vtkInformationVector* outputs) {
  Said.clear();
  // ParaView 6.1 leaves this flag set after an abort, so the filter would never execute again.
  AbortExecute = 0;
  const std::vector<vtkInformation*> all = ListInputs(inputs);
  for (int port = 0; port < GetNumberOfOutputPorts() && !all.empty(); ++port) {
    vtkInformation& output = *outputs->GetInformationObject(port);
    stokeslet::passTimes(all, output);
    stokeslet::passGridShape(std::strcmp(OutputTypes[port], kLikeInput) == 0 ? all.back() : nullptr,
                             output);
  }
  return 1;
}

int vtkStokesAlgorithm::RequestUpdateExtent(vtkInformation* /*request*/,
                                            vtkInformationVector** inputs,
                                            vtkInformationVector* /*outputs*/) {
  for (vtkInformation* input : ListInputs(inputs)) stokeslet::askForWholeExtent(*input);
  return 1;
}

int vtkStokesAlgorithm::RequestData(vtkInformation* info, vtkInformationVector** inputs,
                                    vtkInformationVector* outputs) {
  stokeslet::Request request;
  for (int port = 0; port < GetNumberOfInputPorts(); ++port) {
    request.inputs.emplace_back();
    for (int i = 0; i < inputs[port]->GetNumberOfInformationObjects(); ++i) {
      if (vtkDataObject* input = vtkDataObject::GetData(inputs[port], i))
        request.inputs.back().push_back(input);
      if (port == 0)
        request.appendsBodies.push_back(stokeslet::appendsBodies(GetInputAlgorithm(0, i)));
    }
  }
  for (int port = 0; port < GetNumberOfOutputPorts(); ++port) {
    request.outputs.push_back(vtkDataObject::GetData(outputs, port));
    // The pipeline has copied the first input's field data to the output, which could wrongly mark
    // the output as a solved surface.
    request.outputs.back()->Initialize();
  }
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  vtkInformation* asked =
      outputs->GetInformationObject(std::max(0, info->Get(Pipeline::FROM_OUTPUT_PORT())));
  // The pipeline executes a source on MPI rank 0 only.
  if (GetNumberOfInputPorts() > 0)
    request.ranks = stokeslet::ranksForPieces(asked->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()));

  const std::optional<std::string> failure = Attempt(request);
  const bool first = request.ranks.rank() == 0;
  if (failure) AfterFailure(request);
  if (failure || (request.replicated && !first)) {
    for (vtkDataObject* output : request.outputs) output->Initialize();
  }
  if (first) Report(failure, request);
  Failure = failure.value_or("");
  // Returning 0 would add the pipeline's own error to ours.
  return 1;
}

bool vtkStokesAlgorithm::HasFailedUpstream() {
  bool found = false;
  stokeslet::walkUpstream(this, [&](vtkAlgorithm& filter) {
    const vtkStokesAlgorithm* ours = SafeDownCast(&filter);
    found = found || (ours != nullptr && ours != this && !ours->Failure.empty());
    return true;
  });
  return found;
}

void vtkStokesAlgorithm::Report(const std::optional<std::string>& failure,
                                const stokeslet::Request& request) {
  const auto isNew = [&](const std::string& text) { return Said.insert(text).second; };
  if (failure) {
    if (HasFailedUpstream() || !isNew(*failure)) return;
    if (*failure == kStopped) return vtkOutputWindowDisplayText(kStopped);
    vtkErrorMacro(<< *failure);
    return;
  }
  for (const std::string& note : request.notes) {
    if (isNew(note)) vtkOutputWindowDisplayText((note + "\n").c_str());
  }
  for (const std::string& warning : request.warnings) {
    if (isNew(warning)) vtkWarningMacro(<< warning);
  }
}

std::optional<std::string> vtkStokesAlgorithm::Attempt(stokeslet::Request& request) {
  std::string text;
  try {
    Run(request);
    request.ranks.succeed();
    return std::nullopt;
  } catch (const stokeslet::RankFailure& failure) {
    return failure.what();
  } catch (const stokeslet::Cancelled&) {
    text = kStopped;
  } catch (const std::bad_alloc&) {
    text = "Out of memory. Use a coarser mesh or fewer points.";
  } catch (const std::exception& error) {
    text = error.what();
  } catch (...) {
    text = "An unknown fault stopped the filter. Please report it with its input.";
  }
  return request.ranks.fail(text);
}

void vtkStokesAlgorithm::Run(stokeslet::Request& request) {
  // Each progress update may redraw the GUI, so the updates are throttled.
  auto lastUpdate = std::chrono::steady_clock::now();
  double shown = 0;
  request.progress = stokeslet::Progress([&](double fraction) {
    const auto now = std::chrono::steady_clock::now();
    if (fraction > shown + 0.05 || now - lastUpdate > std::chrono::milliseconds(200)) {
      lastUpdate = now;
      shown = std::max(shown, fraction);
      UpdateProgress(shown);
    }
    return !CheckAbort();
  });
  request.units = GetUnits(request);
  Execute(request);
  for (vtkDataObject* output : request.outputs) labelUnits(request.units, *output);
}

stokeslet::Units vtkStokesAlgorithm::GetUnits(const stokeslet::Request& request) {
  if (request.inputs.empty()) return stokeslet::Units();
  // The surface may be present on MPI rank 0 only.
  const int own = static_cast<int>(stokeslet::loadUnits(request.input()).unit());
  return stokeslet::Units(
      static_cast<stokeslet::LengthUnit>(static_cast<int>(request.ranks.each(own).maxCoeff())));
}
