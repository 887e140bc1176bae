#include "frontend/fields.h"

#include <array>
#include <numeric>
#include <set>

#include "frontend/options.h"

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

Fields fieldsOf(const Settings& settings) {
  if (settings.flag("ComputeGradient")) return Fields::Gradient;
  return settings.flag("ComputePressure") ? Fields::Pressure : Fields::Velocity;
}

int frameOf(const Settings& settings) {
  if (!settings.has("FrameBody")) return kLabFrame;
  requireNonNegative(settings.number("FrameBody"), "FrameBody");
  return settings.integer("FrameBody");
}

void writeSamples(const FlowField::Samples& samples, const Settings& settings, const Arrays& data) {
  writeVelocities(tabulate(samples.values, &FieldValue::velocity), data);
  if (settings.flag("ComputePressure"))
    addArray(data, "Pressure", tabulate(samples.values, &FieldValue::pressure));
  if (settings.flag("ComputeGradient")) writeGradient(samples.values, data);
  addIntegers(data, "InsideBody", {samples.insideBody.begin(), samples.insideBody.end()});
}

CellMesh runStreamlines(const FlowField& field, const Vectors& seeds, const Settings& settings,
                        Job& job, const Arrays& points, const Arrays& cells) {
  StreamlineOptions options = optionsOf(settings).tracing;
  options.frame = frameOf(settings);
  const std::vector<Streamline> lines = traceStreamlines(field, seeds, options, job.progress);
  if (job.ranks.each(count(lines)).sum() == 0) {
    job.warnings.emplace_back(
        "No seed lies in moving fluid, so there are no streamlines. Move the seeds out of the "
        "bodies.");
  }
  Streamline all;
  CellList polylines;
  std::vector<int> seedIds;
  std::vector<int> starts;
  std::vector<int> ends;
  for (const Streamline& line : lines) {
    std::vector<int> own(line.points.size());
    std::iota(own.begin(), own.end(), count(all.points));
    polylines.add(kPolyLineCell, own);
    all.points.insert(all.points.end(), line.points.begin(), line.points.end());
    all.velocities.insert(all.velocities.end(), line.velocities.begin(), line.velocities.end());
    all.times.insert(all.times.end(), line.times.begin(), line.times.end());
    seedIds.push_back(line.seed);
    starts.push_back(static_cast<int>(line.upstreamEnd));
    ends.push_back(static_cast<int>(line.downstreamEnd));
  }
  writeVelocities(toVectors(all.velocities), points);
  addArray(points, "IntegrationTime", tabulate(all.times, [](double time) { return time; }));
  addIntegers(cells, "SeedId", seedIds);
  addIntegers(cells, "UpstreamEnd", starts);
  addIntegers(cells, "DownstreamEnd", ends);
  if (!field.flow().surface().channels().ports().empty()) writePassages(lines, cells);
  return {toVectors(all.points), std::move(polylines)};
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

Flux fluxThrough(const FlowField& field, const TriangleMesh& probe, const Settings& settings,
                 const Progress& progress) {
  if (probe.triangleCount() == 0)
    throw InputError("The Probe has no triangles. Give a surface to measure the flux through.");
  return measureFlux(field, probe, frameOf(settings), progress);
}

void writeFlux(const Flux& flux, const Arrays& row) {
  addNumber(row, "Flux", flux.net);
  addNumber(row, "AbsoluteFlux", flux.absolute);
  addNumber(row, "BackgroundFlux", flux.background);
  addNumber(row, "Leak", flux.leak);
  addNumber(row, "QuadratureError", flux.error);
}

}  // namespace stokeslet
