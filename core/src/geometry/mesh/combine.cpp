#include "geometry/mesh/combine.h"

#include <utility>

#include <algorithm>
#include <map>

#include "base/cell_points.h"
#include "base/disjoint_sets.h"
#include "base/error.h"
#include "geometry/curved/curved_origin.h"
#include "geometry/periodic/joining.h"
#include "geometry/repair/holes.h"

namespace stokeslet {
namespace {

std::shared_ptr<const ShapeDeviation> joinDeviations(const std::vector<SurfaceInput>& inputs,
                                                     const CombinedSurface& combined) {
  for (const SurfaceInput& input : inputs) {
    if (!input.deviation || input.deviation->height.size() != input.mesh.triangleCount())
      return nullptr;
  }
  auto whole = std::make_shared<ShapeDeviation>(combined.surface->mesh().triangleCount());
  whole->velocityUncertainty = Vectors::Zero(3, whole->height.size());
  for (int i = 0, t = 0; i < count(inputs); ++i) {
    const ShapeDeviation& part = *inputs[i].deviation;
    for (const int source : combined.parts[i].sourceTriangle) {
      whole->height[t] = part.height[source];
      whole->heightUncertainty[t] = part.heightUncertainty[source];
      whole->reach.col(t) = part.reach.col(source);
      whole->reachUncertainty.col(t) = part.reachUncertainty.col(source);
      if (part.velocityUncertainty.size() > 0)
        whole->velocityUncertainty.col(t) = part.velocityUncertainty.col(source);
      ++t;
    }
  }
  return whole;
}

RepairedMesh repairInput(const std::vector<SurfaceInput>& inputs, int i, bool crossesItself,
                         const Space& space) {
  try {
    requireFeatureAngle(inputs[i].creaseAngle());
    return repair(inputs[i].mesh, inputs[i].fluidSide, inputs[i].rounding, crossesItself, false,
                  space);
  } catch (const InputError& error) {
    throw InputError(nameOfInput(inputs, i) + error.what());
  }
}

CombinedSurface joinParts(const std::vector<SurfaceInput>& inputs, std::vector<RepairedMesh> parts,
                          const Space& space) {
  CombinedSurface combined;
  combined.parts = std::move(parts);
  TriangleMesh mesh;
  std::vector<int> bodyOfTriangle;
  std::vector<int> shellOfTriangle;
  int shells = 0;
  for (int i = 0; i < count(inputs); ++i) {
    const SurfaceInput& input = inputs[i];
    const RepairedMesh& part = combined.parts[i];
    const int bodies = count(combined.inputOfBody);
    for (int t = 0; t < part.mesh.triangleCount(); ++t) {
      bodyOfTriangle.push_back(bodies + (input.split ? part.componentOfTriangle[t] : 0));
      const int shell = part.shellOfTriangle[t];
      shellOfTriangle.push_back(shell == kOpenSheet ? kOpenSheet : shells + shell);
    }
    shells += labelCount(part.shellOfTriangle);
    combined.inputOfBody.resize(bodies + (input.split ? labelCount(part.componentOfTriangle) : 1),
                                i);
    combined.creaseAngles.resize(combined.inputOfBody.size(), input.creaseAngle());
    combined.firstPoint.push_back(mesh.pointCount());
    combined.repairs += part.repairs;
    append(mesh, part.mesh);
  }
  const auto surface = std::make_shared<Surface>(std::move(mesh), std::move(bodyOfTriangle),
                                                 std::move(shellOfTriangle), space);
  surface->setChannels(Channels::ofInputs(inputs, combined.parts, *surface));
  combined.surface = surface;
  combined.deviation = joinDeviations(inputs, combined);
  return combined;
}

// Maps each input that intersects itself to one point of intersection.
std::map<int, Vec3> findSelfCrossings(const CombinedSurface& combined, const Ranks& ranks) {
  const auto inputOf = [&](int t) {
    return combined.inputOfBody[combined.surface->bodyOfTriangle()[t]];
  };
  std::map<int, Vec3> places;
  for (const Crossing& crossing : combined.surface->crossings(ranks)) {
    if (inputOf(crossing.triangle) == inputOf(crossing.other))
      places.emplace(inputOf(crossing.other), crossing.place);
  }
  return places;
}

// Throws if an input still intersects itself, or has an inside-out shell. Such a shell would be
// mistaken for a container, which only the user may ask for.
void requireSound(const std::vector<SurfaceInput>& inputs, const CombinedSurface& combined,
                  const Ranks& ranks) {
  const Surface& surface = *combined.surface;
  std::map<int, Vec3> places = findSelfCrossings(combined, ranks);
  for (int s = 0; s < count(surface.shells()); ++s) {
    const Surface::Shell& shell = surface.shells()[s];
    const int i = combined.inputOfBody[shell.body];
    if (surface.isContainer(s) && inputs[i].fluidSide == FluidSide::Outside &&
        combined.parts[i].repairs.sharedTriangles == 0)
      places.emplace(i, surface.mesh().centroid(shell.triangles.front()));
  }
  if (places.empty()) return;
  throw InputError(message(nameOfInput(inputs, places.begin()->first),
                           "The surface crosses itself at ", describe(places.begin()->second),
                           ", in a way that could not be repaired. Mend the mesh there."));
}

Warnings warningsOfRepairs(const std::vector<SurfaceInput>& inputs,
                           const CombinedSurface& combined) {
  const Surface& surface = *combined.surface;
  const auto bodyAt = [&](const Vec3& place) {
    return surface.bodyOfTriangle()[surface.tree().nearest(place).triangle];
  };
  Warnings warnings;
  for (int i = 0; i < count(inputs); ++i) {
    if (warnings.size() >= 5) break;
    const RepairedMesh& part = combined.parts[i];
    // Points that touch are only welded, which changes nothing unless it makes two bodies one.
    const bool changed =
        part.repairs.cutTriangles + part.repairs.buriedTriangles > 0 || inputs[i].split;
    if (const std::optional<Vec3>& place = part.repairs.crossing; place && changed) {
      warnings.add(WarningKind::United,
                   message("Body ", bodyAt(*place), " crosses itself at ", describe(*place),
                           ", or its parts touch there, so their union was taken. To keep parts "
                           "apart, leave a gap between them."));
    }
    const std::vector<int>& shells = part.shellOfTriangle;
    // A sheet in a channel is a baffle, and its hole is intentional.
    if (std::find(shells.begin(), shells.end(), kOpenSheet) == shells.end() ||
        surface.isChannelBody(bodyAt(part.mesh.centroid(0))))
      continue;
    if (const std::optional<Vec3> place =
            part.periods ? findLoneRim(part.mesh, *part.periods) : findAmbiguousHole(part.mesh)) {
      warnings.add(WarningKind::OpenHole,
                   message("Body ", bodyAt(*place), " has a hole at ", describe(*place),
                           " that was left open, so it is a sheet with fluid on both sides and no "
                           "volume. If it is a solid, close the hole."));
    }
  }
  return warnings;
}

}  // namespace

void SurfaceInput::addCell(CellForm form, std::vector<int> points) {
  if ((form.corners != 3 && form.corners != 4) || form.degree < 1 || form.degree > kHighestOrder ||
      count(points) != form.size()) {
    throw InputError(message("A curved cell needs 3 or 4 corners, an order from 1 to ",
                             kHighestOrder, ", and all the points of its lattice."));
  }
  Triangles added = latticeTriangles(form);
  for (int& point : added.reshaped()) point = points[point];
  cells.push_back({form, std::move(points), mesh.triangleCount(), form.triangleCount()});
  mesh.triangles.conservativeResize(3, mesh.triangleCount() + added.cols());
  mesh.triangles.rightCols(added.cols()) = added;
}

bool operator==(const SurfaceInput& a, const SurfaceInput& b) {
  const auto sameCell = [](const LagrangeCell& x, const LagrangeCell& y) {
    return x.form == y.form && x.points == y.points && x.firstTriangle == y.firstTriangle &&
           x.triangles == y.triangles && x.weights.size() == y.weights.size() &&
           x.places.size() == y.places.size() && x.places == y.places;
  };
  return a.shape.kind == b.shape.kind && haveSameOpenings(a, b) &&
         std::equal(a.cells.begin(), a.cells.end(), b.cells.begin(), b.cells.end(), sameCell) &&
         a.fluidSide == b.fluidSide && a.split == b.split && a.rounding == b.rounding &&
         a.creaseAngle() == b.creaseAngle() && a.deviation == b.deviation &&
         a.mesh.pointCount() == b.mesh.pointCount() &&
         a.mesh.triangleCount() == b.mesh.triangleCount() && a.mesh.points == b.mesh.points &&
         a.mesh.triangles == b.mesh.triangles;
}

CombinedSurface combine(const std::vector<SurfaceInput>& inputs, const Ranks& ranks,
                        const Space& space) {
  std::vector<RepairedMesh> parts;
  parts.reserve(inputs.size());
  for (int i = 0; i < count(inputs); ++i) parts.push_back(repairInput(inputs, i, false, space));
  CombinedSurface combined = joinParts(inputs, std::move(parts), space);
  if (const auto crossed = findSelfCrossings(combined, ranks); !crossed.empty()) {
    for (const auto& [i, place] : crossed) combined.parts[i] = repairInput(inputs, i, true, space);
    combined = joinParts(inputs, std::move(combined.parts), space);
  }
  requireSound(inputs, combined, ranks);
  combined.warnings = warningsOfRepairs(inputs, combined);
  return combined;
}

Eigen::VectorXd anglesAtPoints(const Surface& surface, const std::vector<double>& ofBodies) {
  Eigen::VectorXd angles = Eigen::VectorXd::Constant(surface.mesh().pointCount(), kFeatureAngle);
  for (int b = 0; b < count(ofBodies); ++b)
    angles(surface.bodies()[b].points).setConstant(ofBodies[b]);
  return angles;
}

const CombinedSurface& CombinedSurface::flat() const {
  if (repaired) return *repaired;
  return curved ? curved->flat() : *this;
}

Vectors CombinedSurface::interpolate(int input, const Vectors& field) const {
  if (curved) return curved->interpolate(input, field);
  return toRefined ? toRefined(input, field) : field;
}

Vectors CombinedSurface::carryOver(int input, const Vectors& field) const {
  return interpolate(input, flat().parts[input].carryOver(field));
}

double CombinedSurface::volumeOverFacets() const {
  if (surface->curved() != nullptr) return 0;
  const SmoothSurface smooth = smoothSurface();
  double volume = 0;
  for (const Surface::Shell& shell : surface->shells()) {
    for (const int t : shell.triangles) volume += surface->mesh().area(t) * smooth.meanHeight(t);
  }
  return volume;
}

SmoothSurface CombinedSurface::smoothSurface() const {
  return {surface->mesh(), anglesAtPoints(*surface, creaseAngles),
          surface->periodsOfPeriodicEdges()};
}

std::string nameOfInput(const std::vector<SurfaceInput>& inputs, int i) {
  return inputs.size() == 1 ? "" : message("Input ", i, ": ");
}

RepairedMesh::Blend blendAt(const RepairedMesh& repaired, const SurfacePoint& place) {
  RepairedMesh::Blend blend{Eigen::Vector3i::Zero(), place.weights};
  for (int k = 0; k < 3; ++k)
    blend.points[k] = repaired.sourcePoint[repaired.mesh.triangles(k, place.triangle)];
  return blend;
}

int nearestOf(const RepairedMesh::Blend& blend) {
  Index nearest = 0;
  blend.weights.maxCoeff(&nearest);
  return blend.points[nearest];
}

}  // namespace stokeslet
