#include "translate/pipeline.h"

#include <vtkDataObject.h>
#include <vtkInformation.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <vtkInformationVector.h>
#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <set>
#include <string>

#include "base/error.h"

namespace stokeslet {

using Streaming = vtkStreamingDemandDrivenPipeline;

void writeTimes(const std::vector<double>& times, vtkInformation& output) {
  output.Remove(Streaming::TIME_STEPS());
  output.Remove(Streaming::TIME_RANGE());
  if (times.empty()) return;
  const std::array<double, 2> range{times.front(), times.back()};
  output.Set(Streaming::TIME_STEPS(), times.data(), count(times));
  output.Set(Streaming::TIME_RANGE(), range.data(), 2);
}

void writeTimesOfFiles(const std::vector<std::string>& files, vtkInformation& output) {
  std::vector<double> times(files.size() > 1 ? files.size() : 0);
  std::iota(times.begin(), times.end(), 0);
  writeTimes(times, output);
}

std::string currentFileOf(const std::vector<std::string>& files, vtkAlgorithm& reader) {
  if (files.empty()) throw InputError("No file is named. Set FileName.");
  const double time = reader.GetOutputInformation(0)->Get(Streaming::UPDATE_TIME_STEP());
  return files[static_cast<int>(std::fmin(std::fmax(time, 0), count(files) - 1))];
}

void passTimes(const std::vector<vtkInformation*>& inputs, vtkInformation& output) {
  const auto gather = [&](vtkInformationDoubleVectorKey* key) {
    std::set<double> all;
    for (vtkInformation* input : inputs)
      all.insert(input->Get(key), input->Get(key) + input->Length(key));
    return std::vector<double>(all.begin(), all.end());
  };
  writeTimes(gather(Streaming::TIME_STEPS()), output);
  const std::vector<double> ends = gather(Streaming::TIME_RANGE());
  if (ends.empty()) return;
  const std::array<double, 2> range{ends.front(), ends.back()};
  output.Set(Streaming::TIME_RANGE(), range.data(), 2);
}

std::vector<std::vector<double>> timesOfInputs(vtkInformationVector& inputs, int samples,
                                               double longest) {
  std::vector<std::vector<double>> all;
  for (int i = 0; i < inputs.GetNumberOfInformationObjects(); ++i) {
    vtkInformation* input = inputs.GetInformationObject(i);
    const double* steps = input->Get(Streaming::TIME_STEPS());
    std::vector<double>& times =
        all.emplace_back(steps, steps + input->Length(Streaming::TIME_STEPS()));
    const double* range = input->Get(Streaming::TIME_RANGE());
    if (!times.empty() || range == nullptr) continue;
    const double length = std::min(range[1] - range[0], longest);
    for (int k = 0; k <= samples && length > 0 && std::isfinite(length); ++k)
      times.push_back(range[0] + length * k / samples);
  }
  return all;
}

void passGridShape(vtkInformation* grid, vtkInformation& output) {
  const auto pass = [&](auto* key) {
    grid != nullptr ? output.CopyEntry(grid, key) : output.Remove(key);
  };
  pass(Streaming::WHOLE_EXTENT());
  pass(vtkDataObject::ORIGIN());
  pass(vtkDataObject::SPACING());
  pass(vtkDataObject::DIRECTION());
}

void askForWholeExtent(vtkInformation& input) {
  if (input.Has(Streaming::WHOLE_EXTENT()) != 0) {
    input.Set(Streaming::UPDATE_EXTENT(), input.Get(Streaming::WHOLE_EXTENT()), 6);
  } else {
    input.Remove(Streaming::UPDATE_EXTENT());
  }
}

void walkUpstream(vtkAlgorithm* filter, const std::function<bool(vtkAlgorithm&)>& visit) {
  std::set<vtkAlgorithm*> seen{nullptr};
  for (std::vector<vtkAlgorithm*> open{filter}; !open.empty();) {
    vtkAlgorithm* next = open.back();
    open.pop_back();
    if (!seen.insert(next).second || !visit(*next)) continue;
    for (int port = 0; port < next->GetNumberOfInputPorts(); ++port) {
      for (int i = 0; i < next->GetNumberOfInputConnections(port); ++i)
        open.push_back(next->GetInputAlgorithm(port, i));
    }
  }
}

bool appendsBodies(vtkAlgorithm* filter) {
  const std::set<std::string> markers{"vtkStokesBody", "vtkStokesChannel"};
  // The outputs of these filters carry no earlier settings of bodies.
  const std::set<std::string> replacers{"vtkStokesBody",         "vtkStokesSolve",
                                        "vtkStokesForward",      "vtkStokesResistance",
                                        "vtkStokesPermeability", "vtkStokesTrajectory"};
  const auto setsBodies = [&](vtkAlgorithm& one) {
    return replacers.count(one.GetClassName()) > 0;
  };
  bool found = false;
  walkUpstream(filter, [&](vtkAlgorithm& later) {
    const std::string kind = later.GetClassName();
    if (kind.rfind("vtkAppend", 0) == 0 && later.GetNumberOfInputConnections(0) > 1) {
      walkUpstream(&later, [&](vtkAlgorithm& earlier) {
        found = found || markers.count(earlier.GetClassName()) > 0;
        return !setsBodies(earlier);
      });
    }
    return !setsBodies(later);
  });
  return found;
}

}  // namespace stokeslet
