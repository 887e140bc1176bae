#include <set>

#include "base/error.h"
#include "binding/call.h"
#include "frontend/channel_settings.h"
#include "frontend/copies.h"
#include "frontend/file_arrays.h"
#include "frontend/image_input.h"
#include "frontend/ports.h"
#include "frontend/shares.h"
#include "frontend/stored_geometry.h"
#include "geometry/mesh/combine.h"
#include "geometry/remesh/remesh.h"
#include "io/groups.h"
#include "physics/slip.h"
#include "stokeslet/progress.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"

namespace stokeslet {
namespace {

void writeShape(Call& call, const TriangleMesh& mesh, const KnownShape& shape = {}) {
  const Data& output = call.newOutput();
  output.setMesh(mesh);
  if (shape.kind != KnownShape::Kind::None) storeShape(shape, output.arrays().fields);
}

void sphereTask(Call& call) {
  const Settings& given = call.settings;
  writeShape(call,
             makeSphere(given.whole("Frequency"), given.number("Radius"), given.vector("Center")),
             {KnownShape::Kind::Ellipsoids});
}

void ellipsoidTask(Call& call) {
  const Settings& given = call.settings;
  writeShape(call,
             makeEllipsoid(given.whole("Frequency"), given.vector("Radii"), given.number("Grading"),
                           given.vector("Center")),
             {KnownShape::Kind::Ellipsoids});
}

void boxTask(Call& call) {
  const Settings& given = call.settings;
  writeShape(call, makeBox(given.vector("Lengths"), given.number("EdgeLength"),
                           given.number("Grading"), given.vector("Center")));
}

void ductTask(Call& call) {
  const Settings& given = call.settings;
  writeShape(call, makeDuct(given.vector("HalfWidths", 2), given.number("Length"),
                            given.number("EdgeLength")));
}

void pipeTask(Call& call) {
  const Settings& given = call.settings;
  writeShape(call,
             makePipe(given.number("Radius"), given.number("Length"), given.number("EdgeLength")));
}

void helixTask(Call& call) {
  const Settings& given = call.settings;
  const Helix helix{given.number("Radius"), given.number("Pitch"), given.number("Turns"),
                    given.number("TubeRadius"), given.whole("PointsRound")};
  writeShape(call, makeHelix(helix, given.vector("Start")), {KnownShape::Kind::Helix, helix});
}

const Data& writeFile(const MeshFile& file, Call& call) {
  const Data& output = call.newOutput();
  output.shape->setReals(
      "Points", tabulate(file.points, [](const auto& point) { return Vec3(point.data()); }));
  output.shape->setIntegers("CellTypes", file.cellTypes, 1);
  output.shape->setIntegers("CellStarts", {file.cellStarts.begin(), file.cellStarts.end()}, 1);
  output.shape->setIntegers("CellPoints", file.cellPoints, 1);
  return output;
}

void offTask(Call& call) {
  writeFile(readMeshFile(call.settings.text("FileName"), parseOff), call);
}

void gmshTask(Call& call) {
  MeshFile file = readMeshFile(call.settings.text("FileName"), parseGmsh);
  const std::vector<std::string> groups = call.settings.texts("Groups");
  if (!groups.empty()) file = pickGroups(file, {groups.begin(), groups.end()});
  writeFileArrays(file, writeFile(file, call).arrays());
}

void imageTask(Call& call) {
  const DataArrays image = call.inputs.at(0).arrays();
  checkImage(image.points, image.cells, call.settings.flag("IsVolume"), call);
}

// Writes the source point and source cell indices, which Python uses to pass the input's arrays on.
void writeSources(const Data& output, const std::vector<int>& points, const CutMesh& source,
                  std::vector<int> triangles) {
  for (int& triangle : triangles) triangle = source.cellOfTriangle[triangle];
  output.shape->setIntegers("SourcePoint", points, 1);
  output.shape->setIntegers("SourceCell", triangles, 1);
}

void trianglesTask(Call& call) { writeShape(call, CutMesh(call.inputs.at(0)).mesh); }

void channelTask(Call& call) {
  const Settings& given = call.settings;
  const CutMesh wall(call.inputs.at(0));
  const Data& output = call.newOutput();
  const DrivenChannel made = runChannel(wall,
                                        {given.list("PortPoints"),
                                         {given.text("PortArray"), true},
                                         given.list("PortLabels"),
                                         given.texts("PortNames"),
                                         given.list("Pressures"),
                                         given.list("FlowRates")},
                                        call, call.newOutput().table());
  output.setMesh(made.channel.surface.mesh);
  writeSources(output, made.channel.sourcePoint, wall, made.channel.sourceTriangle);
  storeChannel(made.body, output.arrays());
}

void squirmerTask(Call& call) {
  const CutMesh source(call.inputs.at(0));
  addArray(call.newOutput().arrays().points, "Slip",
           squirmerSlip({source.mesh, FluidSide::Outside, true, source.rounding},
                        {call.settings.list("Modes"), call.settings.vector("Axis")}));
}

void remeshTask(Call& call) {
  const Settings& given = call.settings;
  const CutInputs inputs(call.inputs, {}, call);
  const CutMesh& source = inputs.sources.at(0);
  const CombinedSurface combined = combine({inputs.bodies[0]});
  const RepairedMesh& repaired = combined.parts.front();
  call.warn(combined.warnings);
  noteRepairs(repaired.repairs, call);
  Remeshed made =
      remesh(repaired.mesh,
             {given.number("EdgeLength"), given.number("FeatureAngle"), given.number("Grading")},
             call.progress);
  const Data& output = call.newOutput();
  output.setMesh(made.mesh);
  std::vector<int> nearest;
  for (const SurfacePoint& place : made.placeOfPoint)
    nearest.push_back(nearestSource(repaired, place));
  for (int& triangle : made.sourceOfTriangle) triangle = repaired.sourceTriangle[triangle];
  writeSources(output, nearest, source, made.sourceOfTriangle);
  for (const MemoryStore::Entry& array : source.data.points->entries()) {
    if (array.kind != MemoryStore::Kind::Reals) continue;
    Eigen::MatrixXd blended = Eigen::MatrixXd::Zero(array.numbers.rows(), count(nearest));
    for (int i = 0; i < count(nearest); ++i) {
      for (const auto& [point, share] : sharesAt(repaired, made.placeOfPoint[i]))
        blended.col(i) += share * array.numbers.col(point);
    }
    output.points->setReals(array.name, blended);
  }
}

// Writes the copies' points, and a table with one row per copy.
void writePlaces(const CutMesh& shape, const std::vector<Placement>& placements, Call& call) {
  requireRoomForCopies(shape.mesh, count(placements));
  call.newOutput().shape->setReals("Points", copiesOf(shape.mesh, placements).points);
  const Arrays rows = call.newOutput().table().rows;
  addArray(rows, "Position", tabulate(placements, &Placement::position));
  writePlacements(placements, rows);
  addArray(rows, "Turn", tabulate(placements, &Placement::rotation));
}

void copiesTask(Call& call) {
  const Settings& given = call.settings;
  const CutMesh shape(call.inputs.at(0));
  requireOnePiece(shape);
  writePlaces(shape,
              placementsAt(given.tuples("Places", 3, 3), given.tuples("Orientation", 3, 4),
                           given.tuples("Scale", 1, 1).reshaped(), given.vector("Axis")),
              call);
}

void packingTask(Call& call) {
  const Settings& given = call.settings;
  const CutMesh shape(call.inputs.at(0));
  requireOnePiece(shape);
  const SurfaceInput surface{shape.mesh, FluidSide::Outside, false, shape.rounding};
  const Packing packing{given.whole("NumberOfBodies"),
                        given.number("VolumeFraction"),
                        given.number("Gap"),
                        given.number("SizeSpread"),
                        given.flag("RandomOrientation"),
                        given.choice("Region", Packing::Region::PeriodicCell),
                        given.vector("Center"),
                        given.whole("Seed")};
  const std::vector<Placement> placements = pack(surface, packing, call.progress);
  writePlaces(shape, placements, call);
  if (packing.region == Packing::Region::PeriodicCell)
    storePeriods(cellOf(surface, packing, placements), call.outputs[0].arrays().fields);
}

}  // namespace

Tasks meshTasks() {
  return {{"sphere", sphereTask},   {"ellipsoid", ellipsoidTask}, {"box", boxTask},
          {"duct", ductTask},       {"pipe", pipeTask},           {"helix", helixTask},
          {"off", offTask},         {"gmsh", gmshTask},           {"triangles", trianglesTask},
          {"channel", channelTask}, {"squirmer", squirmerTask},   {"remesh", remeshTask},
          {"copies", copiesTask},   {"packing", packingTask},     {"image", imageTask}};
}

}  // namespace stokeslet
