#include "stokeslet/transfer/inputs.h"

#include <algorithm>
#include <utility>

#include "stokeslet/transfer/copies.h"
#include "stokeslet/transfer/ports.h"
#include "stokeslet/transfer/stored_geometry.h"

namespace stokeslet {

void Inputs::add(const Source& source, BodySettings settings, Job& job) {
  const Arrays fields = source.arrays().fields;
  Body& body = bodies.emplace_back(std::move(settings.body));
  body.mesh = source.mesh;
  body.cells = source.cells;
  body.shape = loadShape(fields);
  body.rounding = source.rounding;
  loadChannel(source, body);
  body.appliedForce /= job.units.factor("AppliedForce");
  body.appliedTorque /= job.units.factor("AppliedTorque");
  body.gravity /= job.units.factor("Gravity");
  loadCopies(source, job, body);
  surfaceVelocities.push_back(settings.surfaceVelocity);
  names.push_back(settings.name);
  if (!ownCell) ownCell = loadPeriods(fields);
}

void Inputs::readSurfaceVelocity(int input, const Source& source, Job& job) {
  Body& body = bodies[input];
  const ArrayChoice& choice = surfaceVelocities[input];
  if (body.motion == Motion::FromArray || (body.maySlip() && !choice.name.empty())) {
    body.surfaceVelocity = source.vectorsAtPoints(
        choice,
        bodies.size() > 1 ? message("SurfaceVelocity of input ", input) : "SurfaceVelocity");
  } else if (body.maySlip() && source.arrays().points->has("Slip")) {
    job.warnings.push_back(message("Input ", input,
                                   " has a Slip array that is not in use. Choose it as ",
                                   "SurfaceVelocity to make the body swim."));
  }
}

Box Inputs::bounds() const {
  if (ownCell) return {ownCell->origin, ownCell->origin + ownCell->lengths};
  Box box;
  for (const Body& body : bodies) {
    validate(body.mesh);
    for (const int point : body.mesh.triangles.reshaped()) box.extend(body.mesh.points.col(point));
  }
  return box;
}

std::vector<std::string> Inputs::bodyNames(const CombinedSurface& combined) const {
  std::vector<std::string> result;
  if (std::any_of(names.begin(), names.end(),
                  [](const std::string& name) { return !name.empty(); })) {
    for (const int input : combined.inputOfBody) result.push_back(names[input]);
  }
  return result;
}

void extend(ShapeSeries& series, double time, const Body& body) {
  series.times.push_back(time);
  series.points.push_back(body.mesh.points);
  if (body.usesSurfaceVelocity()) series.surfaceVelocities.push_back(body.surfaceVelocity);
}

ShapeSeries finished(ShapeSeries series, double timeScale, bool repeat) {
  requirePositive(timeScale, "InputTimeScale");
  for (double& time : series.times) time *= timeScale;
  series.repeat = repeat;
  const auto isConstant = [](const std::vector<Vectors>& fields) {
    return std::adjacent_find(fields.begin(), fields.end(), std::not_equal_to<>()) == fields.end();
  };
  if (isConstant(series.points) && isConstant(series.surfaceVelocities)) return {};
  return series;
}

void noteRepairs(const Repairs& repairs, Job& job) {
  const std::string summary = repairs.summary();
  if (!summary.empty()) job.notes.push_back("Repaired the mesh: " + summary + ".");
}

}  // namespace stokeslet
