#include "translate/series.h"

#include <vtkIdList.h>

#include <algorithm>

namespace stokeslet {
namespace {

// Compares VTK cells, not triangles, since a bending quad may be split along its other diagonal.
bool haveSameCells(vtkDataSet& a, vtkDataSet& b) {
  if (a.GetNumberOfPoints() != b.GetNumberOfPoints() ||
      a.GetNumberOfCells() != b.GetNumberOfCells())
    return false;
  const vtkNew<vtkIdList> first;
  const vtkNew<vtkIdList> second;
  for (vtkIdType cell = 0; cell < a.GetNumberOfCells(); ++cell) {
    a.GetCellPoints(cell, first);
    b.GetCellPoints(cell, second);
    if (!std::equal(first->begin(), first->end(), second->begin(), second->end())) return false;
  }
  return true;
}

}  // namespace

std::optional<double> SeriesCollector::nextTime(int connection) const {
  const std::vector<double>& times = times_.at(connection);
  if (times.empty()) return std::nullopt;
  return times[std::min(collected_, count(times) - 1)];
}

bool SeriesCollector::isComplete() const {
  return collected_ > 0 && std::all_of(times_.begin(), times_.end(), [&](const auto& times) {
           return count(times) <= collected_;
         });
}

bool SeriesCollector::collects(int input) const {
  const int steps = count(times_[first_->connections[input]]);
  return steps > 1 && collected_ < steps;
}

int SeriesCollector::firstMisfit(const BodyInputs& inputs) const {
  for (int i = 0; i < count(series_); ++i) {
    if (collects(i) && (inputs.connections != first_->connections ||
                        !haveSameCells(*inputs.sources[i].data, *first_->sources[i].data)))
      return i;
  }
  return -1;
}

void SeriesCollector::add(BodyInputs inputs) {
  if (collected_ == 0) {
    // The pipeline will overwrite its own objects with the next time step.
    for (Triangulated& source : inputs.sources) {
      const auto copy = vtk::TakeSmartPointer(source.data->NewInstance());
      copy->DeepCopy(source.data);
      source.data = copy;
    }
    first_ = inputs;
    series_.resize(inputs.bodies.size());
  }
  if (const int misfit = firstMisfit(inputs); misfit >= 0) {
    const int connection = first_->connections[misfit];
    throw InputError(message(
        "Input ", connection, " has other cells or blocks at time ", times_[connection][collected_],
        " than at first. Give the same mesh at each time, with only its points moved."));
  }
  for (int i = 0; i < count(series_); ++i) {
    const std::vector<double>& times = times_[first_->connections[i]];
    if (collects(i)) extend(series_[i], times[collected_] - times[0], inputs.bodies[i]);
  }
  ++collected_;
}

std::vector<ShapeSeries> SeriesCollector::series(double timeScale, bool repeat) const {
  std::vector<ShapeSeries> scaled = series_;
  for (ShapeSeries& one : scaled) one = finished(std::move(one), timeScale, repeat);
  return scaled;
}

}  // namespace stokeslet
