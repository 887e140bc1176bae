// What VTK's pipeline must be told, since it goes by the first input alone.
#pragma once

#include <vtkAlgorithm.h>

#include <functional>
#include <vector>

namespace stokeslet {

/// Gives an output the time steps of all the inputs.
void passTimes(const std::vector<vtkInformation*>& inputs, vtkInformation& output);
void writeTimes(const std::vector<double>& times, vtkInformation& output);

/// Gives an output the extent and the placing of a grid, or none if `grid` is null.
void passGridShape(vtkInformation* grid, vtkInformation& output);

void askForWholeExtent(vtkInformation& input);

/// Calls `visit` on a filter and on all that feed it, each once. It does not look behind a filter
/// for which that returns false.
void walkUpstream(vtkAlgorithm* filter, const std::function<bool(vtkAlgorithm&)>& visit);

/// Whether this filter, or one before it, appends what comes from a Stokes Body to something else.
bool appendsBodies(vtkAlgorithm* filter);

/// The time steps of each input. One that has a range of times and no steps is sampled at so many
/// even intervals, for at most the `longest` time.
std::vector<std::vector<double>> timesOfInputs(vtkInformationVector& inputs, int samples,
                                               double longest);
double askedTime(vtkInformation& request, vtkInformationVector& outputs);
/// For a filter that asks its inputs for other times than its outputs have. With `again`, the
/// pipeline runs it once more.
void finishPass(vtkInformation& request, vtkInformationVector& outputs, double time, bool again);

}  // namespace stokeslet
