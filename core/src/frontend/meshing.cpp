#include "frontend/meshing.h"

#include "frontend/inputs.h"
#include "frontend/options.h"
#include "frontend/port_cells.h"
#include "frontend/ports.h"
#include "frontend/stored_geometry.h"
#include "physics/ports/port_conditions.h"
#include "physics/slip.h"

namespace stokeslet {

std::vector<std::string> shapeNames() {
  return {"Sphere", "Ellipsoid", "Box", "Duct", "Pipe", "Helix"};
}

TriangleMesh generateShape(const std::string& name, const Settings& settings,
                           const Arrays& fields) {
  const Helix helix = optionsOf(settings).helix;
  const auto number = [&](const char* setting) { return settings.number(setting); };
  const auto vector = [&](const char* setting) { return Vec3(settings.vector(setting)); };
  if (name == "Pipe") return makePipe(number("Radius"), number("Length"), number("EdgeLength"));
  if (name == "Duct")
    return makeDuct(Vec2(settings.vector("HalfWidths")), number("Length"), number("EdgeLength"));
  if (name == "Box")
    return makeBox(vector("Lengths"), number("EdgeLength"), number("Grading"), vector("Center"));
  if (name == "Helix") {
    storeShape({KnownShape::Kind::Helix, helix}, fields);
    return makeHelix(helix, vector("Start"));
  }
  storeShape({KnownShape::Kind::Ellipsoids}, fields);
  const int frequency = settings.integer("Frequency");
  if (name == "Sphere") return makeSphere(frequency, number("Radius"), vector("Center"));
  return makeEllipsoid(frequency, vector("Radii"), number("Grading"), vector("Center"));
}

DerivedBody runRemesh(const Source& source, const Body& body, const Settings& settings,
                      const Progress& progress, Job& job, Repairs& repairs) {
  const CombinedSurface combined = combine({body});
  const RepairedMesh& repaired = combined.parts.front();
  job.warn(combined.warnings);
  repairs += repaired.repairs;
  Remeshed made = remesh(repaired.mesh, optionsOf(settings).remesh, progress);

  ArrayTransfer transfer;
  for (const auto& [triangle, weights] : made.placeOfPoint) {
    const Eigen::Vector3i corners = repaired.mesh.triangles.col(triangle);
    for (int k = 0; k < 3; ++k)
      transfer.addTerms(count(transfer.points), repaired.blendOf(corners[k]), weights[k]);
    Index nearest = 0;
    weights.maxCoeff(&nearest);
    transfer.points.push_back(repaired.sourcePoint[corners[nearest]]);
  }
  for (const int triangle : made.sourceOfTriangle)
    transfer.cells.push_back(source.cellOfTriangle[repaired.sourceTriangle[triangle]]);
  for (const std::string& name : source.arrays().fields->names()) {
    // The new mesh is no longer the one that was solved.
    if (name != "StokesFormatVersion") transfer.fields.push_back(name);
  }
  return {Body(std::move(made.mesh)), std::move(transfer)};
}

DerivedBody runChannel(const Source& wall, const Settings& settings, Job& job, const Table& ports) {
  if (wall.mesh.triangleCount() == 0)
    throw InputError("The input has no triangles. Give the wall of a channel, or its volume.");
  const std::vector<double>& points = settings.value("PortPoints").numbers;
  if (points.size() % 3 != 0)
    throw InputError("PortPoints needs three numbers for each port: x, y and z.");
  const Channel channel = makeChannel(
      {wall.mesh, FluidSide::Inside, false, wall.rounding},
      {Eigen::Map<const Vectors>(points.data(), 3, count(points) / 3),
       portsOfTriangles(wall, settings.array("PortArray"), settings.value("PortLabels").numbers,
                        settings.value("PortNames").texts)});
  DerivedBody made{channelBody(channel), {channel.sourcePoint}};
  made.body.pressures = valuesOfPorts(settings.value("Pressures").numbers, "Pressures");
  made.body.flowRates = valuesOfPorts(settings.value("FlowRates").numbers, "FlowRates");
  portConditions(*channel.closed, {made.body});
  describePorts(*channel.closed, ports);
  noteRepairs(channel.repairs, job);
  job.warn(channel.warnings);

  for (const int t : channel.sourceTriangle) made.transfer.cells.push_back(wall.cellOfTriangle[t]);
  made.transfer.fields = usersFields(wall.arrays().fields);
  made.transfer.leftOut = {kGhostArray, kSettingsMark, kPortIds};
  return made;
}

Vectors runSquirmer(const Source& source, const Settings& settings) {
  return squirmerSlip({source.mesh, FluidSide::Outside, true, source.rounding},
                      optionsOf(settings).exact.squirmer);
}

}  // namespace stokeslet
