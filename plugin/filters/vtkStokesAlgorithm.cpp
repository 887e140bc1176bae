#include "vtkStokesAlgorithm.h"

#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkOutputWindow.h>
#include <vtkPolyData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstring>
#include <new>

#include "frontend/body_settings.h"
#include "frontend/stored_units.h"
#include "translate/controller_ranks.h"
#include "translate/pipeline.h"
#include "translate/request.h"
#include "xml/proxy_table.h"

namespace {

constexpr const char* kStopped =
    "Stopped by Abort, so there is no result. Change a property and press Apply to go on.\n";

using DataType = stokeslet::Proxy::DataType;

// Whether the properties come from a state file of version 1, in which every property had a value.
bool isVersion1(const stokeslet::Settings& settings) {
  return settings.find("SettingsVersion") != nullptr && settings.number("SettingsVersion") < 2;
}

// The units of a filter's own setting, or else those of the solved surface on its input port 0.
stokeslet::Units unitsFor(const stokeslet::Request& request) {
  if (request.settings.find("LengthUnit") != nullptr) return unitsOf(request.settings);
  if (request.inputs.empty()) return stokeslet::Units();
  std::optional<stokeslet::Units> units;
  for (vtkDataSet* leaf : vtkCompositeDataSet::GetDataSets(request.input())) {
    if (!units) units = stokeslet::loadUnits(leaf->GetFieldData());
  }
  // The surface may be present on MPI rank 0 only.
  const double unit = request.ranks.each(units ? static_cast<int>(units->unit()) : 0).maxCoeff();
  return stokeslet::Units(static_cast<stokeslet::LengthUnit>(static_cast<int>(unit)));
}

void labelUnits(const stokeslet::Units& units, vtkDataObject* output) {
  for (vtkDataObject* leaf : vtkCompositeDataSet::GetDataSets<vtkDataObject>(output)) {
    std::vector<stokeslet::Arrays> labelled;
    for (const int kind : {vtkDataObject::POINT, vtkDataObject::CELL, vtkDataObject::ROW}) {
      if (vtkFieldData* arrays = leaf->GetAttributesAsFieldData(kind))
        labelled.emplace_back(arrays);
    }
    stokeslet::labelUnits(units, labelled, leaf->GetFieldData());
  }
}

}  // namespace

vtkStokesAlgorithm::vtkStokesAlgorithm(const std::string& name)
    : Description(*std::find_if(stokeslet::proxyTable().begin(), stokeslet::proxyTable().end(),
                                [&](const stokeslet::Proxy& proxy) { return proxy.name == name; })),
      Properties(std::make_unique<stokeslet::Settings>(name)),
      Cached(std::make_unique<stokeslet::Cache>()) {
  SetNumberOfInputPorts(stokeslet::count(Description.inputs));
  SetNumberOfOutputPorts(stokeslet::count(Description.outputs));
}

vtkStokesAlgorithm::~vtkStokesAlgorithm() = default;

void vtkStokesAlgorithm::Change(const char* name, const stokeslet::Value& value) {
  if (Properties->value(name) == value) return;
  Properties->set(name, value);
  Modified();
}

void vtkStokesAlgorithm::SetNumbers(const char* name, double x) { Change(name, {{x}}); }

void vtkStokesAlgorithm::SetNumbers(const char* name, double x, double y) {
  Change(name, {{x, y}});
}

void vtkStokesAlgorithm::SetNumbers(const char* name, double x, double y, double z) {
  Change(name, {{x, y, z}});
}

void vtkStokesAlgorithm::SetNumbers(const char* name, double xx, double xy, double xz, double yx,
                                    double yy, double yz, double zx, double zy, double zz) {
  Change(name, {{xx, xy, xz, yx, yy, yz, zx, zy, zz}});
}

void vtkStokesAlgorithm::SetText(const char* name, const char* text) {
  stokeslet::Value value;
  if (text != nullptr && *text != 0) value.texts = {text};
  Change(name, value);
}

void vtkStokesAlgorithm::SetSize(const char* name, int size) {
  stokeslet::Value value = Properties->value(name);
  Properties->row(name).isText() ? value.texts.resize(size) : value.numbers.resize(size);
  Change(name, value);
}

void vtkStokesAlgorithm::SetNumbersAt(const char* name, int index, double number) {
  stokeslet::Value value = Properties->value(name);
  value.numbers.at(index) = number;
  Change(name, value);
}

void vtkStokesAlgorithm::SetTextAt(const char* name, int index, const char* text) {
  stokeslet::Value value = Properties->value(name);
  value.texts.at(index) = text != nullptr ? text : "";
  Change(name, value);
}

// ParaView gives every property a value, so a property counts as given if it differs from its
// default. See `Setting::otherwise` for the exception.
stokeslet::Settings vtkStokesAlgorithm::GetSettings() {
  stokeslet::Settings given(Description.name);
  for (const stokeslet::Setting* row : given.rows()) {
    stokeslet::Value value = Properties->value(row->name);
    if (row->type == stokeslet::Setting::Type::Array) {
      vtkInformation* info = GetInputArrayInformation(row->arrayIndex);
      const char* name = info->Get(vtkDataObject::FIELD_NAME());
      if (name == nullptr || std::strcmp(name, "None") == 0) continue;
      const bool onCells =
          info->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS;
      value = {{onCells ? 1.0 : 0.0}, {name}};
    }
    const bool hasSwitch =
        !row->otherwise.empty() && !row->conditions.empty() && !row->defaultValue.numbers.empty();
    if (hasSwitch ? Properties->unmetConditions(*row).empty() : !(value == row->defaultValue))
      given.set(row->name, value);
  }
  given.validate();
  if (!isVersion1(given)) return given;
  upgradeFromVersion1(given);
  // In version 1, a trajectory had no target accuracy.
  if (given.find("TargetAccuracy") != nullptr && !given.has("TargetAccuracy"))
    given.set("TargetAccuracy", 0);
  return given;
}

int vtkStokesAlgorithm::FillInputPortInformation(int port, vtkInformation* info) {
  // With any narrower type, the pipeline would execute the filter on each block separately.
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(INPUT_IS_REPEATABLE(), Description.inputs[port].isRepeatable ? 1 : 0);
  return 1;
}

int vtkStokesAlgorithm::FillOutputPortInformation(int port, vtkInformation* info) {
  // In the order of `DataType`.
  constexpr std::array<const char*, 8> kClasses{
      "vtkPolyData",   "vtkTable",    "vtkUnstructuredGrid", "vtkStructuredGrid",
      "vtkDataObject", "vtkPointSet", "vtkPointSet",         "vtkDataObject"};
  info->Set(vtkDataObject::DATA_TYPE_NAME(),
            kClasses.at(static_cast<int>(Description.outputs[port].type)));
  return 1;
}

// Only the first output's type may depend on the inputs or the properties.
int vtkStokesAlgorithm::RequestDataObject(vtkInformation* /*request*/,
                                          vtkInformationVector** inputs,
                                          vtkInformationVector* outputs) {
  int type = VTK_POLY_DATA;
  switch (Description.outputs[0].type) {
    case DataType::LikeInput: {
      vtkDataObject* input = vtkDataObject::GetData(inputs[GetNumberOfInputPorts() - 1]);
      if (input == nullptr) return 0;
      type = input->GetDataObjectType();
      break;
    }
    case DataType::SolvedSurface:
      // The pipeline needs the type before any input is available, so only `Method` decides it.
      if (methodOf(*Properties) == stokeslet::Method::Curved) type = VTK_UNSTRUCTURED_GRID;
      break;
    case DataType::Copies:
      if (vtkPolyData::GetData(inputs[0]) == nullptr) type = VTK_UNSTRUCTURED_GRID;
      break;
    case DataType::Blocks:
      if (vtkCompositeDataSet::GetData(inputs[0]) != nullptr) type = VTK_MULTIBLOCK_DATA_SET;
      break;
    default:
      return 1;
  }
  return static_cast<int>(SetOutputDataObject(type, outputs->GetInformationObject(0), true));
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
  if (Properties->find("FileName") != nullptr)
    stokeslet::writeTimesOfFiles(Properties->value("FileName").texts, *GetOutputInformation(0));
  const std::vector<vtkInformation*> all = ListInputs(inputs);
  for (int port = 0; port < GetNumberOfOutputPorts() && !all.empty(); ++port) {
    vtkInformation& output = *outputs->GetInformationObject(port);
    stokeslet::passTimes(all, output);
    stokeslet::passGridShape(
        Description.outputs[port].type == DataType::LikeInput ? all.back() : nullptr, output);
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
  stokeslet::Request request{stokeslet::Job(), *this, *Cached, Description.name, *Properties};
  for (int port = 0; port < GetNumberOfInputPorts(); ++port) {
    request.inputs.emplace_back();
    for (int i = 0; i < inputs[port]->GetNumberOfInformationObjects(); ++i) {
      if (vtkDataObject* input = vtkDataObject::GetData(inputs[port], i))
        request.inputs.back().push_back(input);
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
  if (failure) AfterFailure();
  if (failure && request.ranks.size() > 1) Cached = std::make_unique<stokeslet::Cache>();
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
  request.settings = GetSettings();
  if (isVersion1(request.settings)) request.unusedSettings = stokeslet::Job::Unused::Ignore;
  request.units = unitsFor(request);
  Execute(request);
  for (vtkDataObject* output : request.outputs) labelUnits(request.units, output);
}
