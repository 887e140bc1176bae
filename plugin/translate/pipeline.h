// Helpers that pass times and extents through VTK's pipeline, which by default considers only the
// first input.
#pragma once

#include <vtkAlgorithm.h>

#include <functional>
#include <vector>

namespace stokeslet {

/// Gives an output the time steps of all the inputs.
void passTimes(const std::vector<vtkInformation*>& inputs, vtkInformation& output);
void writeTimes(const std::vector<double>& times, vtkInformation& output);

/// A series of several files has the time steps 0, 1, 2, …
void writeTimesOfFiles(const std::vector<std::string>& files, vtkInformation& output);
/// The file of a series for the time that is requested from a reader.
std::string currentFileOf(const std::vector<std::string>& files, vtkAlgorithm& reader);

/// Gives an output the extent, origin, spacing and direction of a grid, or removes them if `grid`
/// is null.
void passGridShape(vtkInformation* grid, vtkInformation& output);

void askForWholeExtent(vtkInformation& input);

/// Calls `visit` once on a filter and on each filter upstream of it. The walk does not continue
/// past a filter for which `visit` returns false.
void walkUpstream(vtkAlgorithm* filter, const std::function<bool(vtkAlgorithm&)>& visit);

/// Whether this filter, or one upstream, appends the output of a Stokes Body to other data.
bool appendsBodies(vtkAlgorithm* filter);

/// The time steps of each input. An input that has a time range but no steps is sampled at
/// `samples` equal intervals, over a duration of at most `longest`.
std::vector<std::vector<double>> timesOfInputs(vtkInformationVector& inputs, int samples,
                                               double longest);
}  // namespace stokeslet
