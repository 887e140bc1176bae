#include "frontend/fields.h"

#include <array>
#include <set>

namespace stokeslet {
namespace {

void writeGradient(const std::vector<FieldValue>& values, const Arrays& data) {
  addArray(data, "VelocityGradient", tabulate(values, &FieldValue::gradient));
  addArray(data, "Vorticity",
           tabulate(values, [](const FieldValue& value) { return value.vorticity(); }));
  addArray(data, "StrainRate",
           tabulate(values, [](const FieldValue& value) { return value.strainRate(); }));
}

void writePassages(const std::vector<Streamline>& lines, const Arrays& cells) {
  std::vector<int> inlets;
  std::vector<int> outlets;
  for (const Streamline& line : lines) {
    inlets.push_back(line.inlet);
    outlets.push_back(line.outlet);
  }
  addIntegers(cells, "Inlet", inlets);
  addIntegers(cells, "Outlet", outlets);
  addArray(cells, "ResidenceTime", tabulate(lines, &Streamline::residenceTime));
}

void writeVelocities(const Vectors& velocities, const Arrays& data) {
  addArray(data, "Velocity", velocities);
  addArray(data, "Speed", velocities.colwise().norm());
}

}  // namespace

void writeSamples(const FlowField::Samples& samples, bool pressure, bool gradient,
                  const Arrays& data) {
  writeVelocities(tabulate(samples.values, &FieldValue::velocity), data);
  if (pressure) addArray(data, "Pressure", tabulate(samples.values, &FieldValue::pressure));
  if (gradient) writeGradient(samples.values, data);
  addIntegers(data, "InsideBody", {samples.insideBody.begin(), samples.insideBody.end()});
}

void writeStreamlineArrays(const std::vector<Streamline>& lines, const Surface& surface, Job& job,
                           const DataArrays& output) {
  if (job.ranks.each(count(lines)).sum() == 0) {
    job.warnings.emplace_back(
        "No seed lies in moving fluid, so there are no streamlines. Move the seeds out of the "
        "bodies.");
  }
  Streamline all;
  std::vector<int> seeds;
  std::vector<int> starts;
  std::vector<int> ends;
  for (const Streamline& line : lines) {
    all.velocities.insert(all.velocities.end(), line.velocities.begin(), line.velocities.end());
    all.times.insert(all.times.end(), line.times.begin(), line.times.end());
    seeds.push_back(line.seed);
    starts.push_back(static_cast<int>(line.upstreamEnd));
    ends.push_back(static_cast<int>(line.downstreamEnd));
  }
  writeVelocities(toVectors(all.velocities), output.points);
  addArray(output.points, "IntegrationTime", tabulate(all.times, [](double time) { return time; }));
  addIntegers(output.cells, "SeedId", seeds);
  addIntegers(output.cells, "UpstreamEnd", starts);
  addIntegers(output.cells, "DownstreamEnd", ends);
  if (!surface.channels().ports().empty()) writePassages(lines, output.cells);
}

void dropRepeatedTriangles(Source& source) {
  std::set<std::array<int, 3>> seen;
  std::vector<int> kept;
  std::vector<int> cells;
  for (int t = 0; t < source.mesh.triangleCount(); ++t) {
    const Eigen::Vector3i corners = source.mesh.triangles.col(t);
    if (!seen.insert({corners[0], corners[1], corners[2]}).second) continue;
    kept.push_back(t);
    cells.push_back(source.cellOfTriangle[t]);
  }
  source.mesh.triangles = Triangles(source.mesh.triangles(kAll, kept));
  source.cellOfTriangle = cells;
}

Flux fluxThrough(const FlowField& field, const TriangleMesh& probe, int frame,
                 const Progress& progress) {
  if (probe.triangleCount() == 0)
    throw InputError("The Probe has no triangles. Give a surface to measure the flux through.");
  return measureFlux(field, probe, frame, progress);
}

void writeFlux(const Flux& flux, const Arrays& row) {
  addNumber(row, "Flux", flux.net);
  addNumber(row, "AbsoluteFlux", flux.absolute);
  addNumber(row, "BackgroundFlux", flux.background);
  addNumber(row, "Leak", flux.leak);
  addNumber(row, "QuadratureError", flux.error);
}

}  // namespace stokeslet
