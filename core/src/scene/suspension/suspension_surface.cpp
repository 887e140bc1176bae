#include "element/flat_element.h"
#include "scene/suspension/suspension.h"

namespace stokeslet {
namespace {

void appendShifted(std::vector<int>& to, const std::vector<int>& from, int shift) {
  for (const int number : from) to.push_back(number < 0 ? number : number + shift);
}

// Returns the surface of which a body is a copy.
using ShapeOfBody = std::function<const CombinedSurface&(int body)>;

// The repaired mesh of one input, which consists of the bodies from `begin` to `end`.
RepairedMesh partOfCopies(const Suspension& suspension, const ShapeOfBody& shapeOf, int begin,
                          int end) {
  const SuspensionInputs& inputs = suspension.inputs();
  const Vectors& given = inputs.points[inputs.copies.bodies[begin].input];
  Index points = 0;
  Index triangles = 0;
  bool blends = false;
  for (int b = begin; b < end; ++b) {
    const RepairedMesh& own = shapeOf(b).parts[0];
    points += own.mesh.pointCount();
    triangles += own.mesh.triangleCount();
    blends = blends || !own.newPoints.empty();
  }
  RepairedMesh part{{Vectors(3, points), Triangles(3, triangles)}};
  part.sourcePoint.reserve(points);
  part.newPoints.reserve(blends ? points : 0);
  for (auto* labels : {&part.sourceTriangle, &part.shellOfTriangle, &part.componentOfTriangle})
    labels->reserve(triangles);
  part.sourceAreas = Eigen::VectorXd::Zero(given.cols());
  for (int b = begin, shells = 0, pieces = 0; b < end; ++b) {
    const Copies::Copy& copy = inputs.copies.bodies[b];
    const RepairedMesh& own = shapeOf(b).parts[0];
    const Vectors& shape = inputs.copies.shapes[copy.shape].mesh.points;
    const int first = count(part.sourcePoint);
    part.mesh.triangles.middleCols(count(part.sourceTriangle), own.mesh.triangleCount()) =
        own.mesh.triangles.array() + first;
    for (int i = 0; i < own.mesh.pointCount(); ++i) {
      const int source = own.sourcePoint[i];
      // A point that the repair did not move is copied from the input, to avoid rounding.
      part.mesh.points.col(first + i) = own.mesh.points.col(i) == shape.col(source)
                                            ? Vec3(given.col(copy.firstPoint + source))
                                            : copy.placement(own.mesh.points.col(i));
      if (!blends) continue;
      part.newPoints.push_back(own.blendOf(i));
      part.newPoints.back().points.array() += copy.firstPoint;
    }
    appendShifted(part.sourcePoint, own.sourcePoint, copy.firstPoint);
    appendShifted(part.sourceTriangle, own.sourceTriangle, copy.firstTriangle);
    appendShifted(part.pointOfSource, own.pointOfSource, first);
    appendShifted(part.shellOfTriangle, own.shellOfTriangle, shells);
    appendShifted(part.componentOfTriangle, own.componentOfTriangle, pieces);
    shells += count(shapeOf(b).surface->shells());
    pieces += 1 + *std::max_element(own.componentOfTriangle.begin(), own.componentOfTriangle.end());
    part.sourceAreas.segment(copy.firstPoint, own.sourceAreas.size()) = own.sourceAreas;
    part.repairs += own.repairs;
  }
  return part;
}

std::shared_ptr<CombinedSurface> joinCopies(const Suspension& suspension,
                                            const ShapeOfBody& shapeOf) {
  const Copies& copies = suspension.inputs().copies;
  auto combined = std::make_shared<CombinedSurface>();
  TriangleMesh mesh;
  std::vector<int> bodies;
  std::vector<int> shells;
  std::vector<CurvedCell> cells;
  for (int b = 0, begin = 0, shell = 0; b < suspension.size(); ++b) {
    const Surface& own = *shapeOf(b).surface;
    const Copies::Copy& copy = copies.bodies[b];
    bodies.insert(bodies.end(), own.mesh().triangleCount(), b);
    appendShifted(shells, own.shellOfTriangle(), std::exchange(shell, shell + count(own.shells())));
    for (int c = 0; own.curved() != nullptr && c < own.cellCount(); ++c)
      cells.emplace_back((*own.curved())[c]).slack *= copy.placement.scale;
    combined->inputOfBody.push_back(copy.input);
    combined->creaseAngles.push_back(shapeOf(b).creaseAngles[0]);
    if (b + 1 < suspension.size() && copies.bodies[b + 1].input == copy.input) continue;
    const RepairedMesh& part = combined->parts.emplace_back(
        partOfCopies(suspension, shapeOf, std::exchange(begin, b + 1), b + 1));
    combined->firstPoint.push_back(mesh.pointCount());
    combined->repairs += part.repairs;
    append(mesh, part.mesh);
  }
  bodies.shrink_to_fit();
  shells.shrink_to_fit();
  const Space space({}, suspension.inputs().periods);
  combined->surface =
      cells.empty()
          ? std::make_shared<Surface>(std::move(mesh), std::move(bodies), std::move(shells), space)
          : std::make_shared<Surface>(std::move(mesh.points), std::move(cells), std::move(bodies),
                                      std::move(shells), space);
  return combined;
}

}  // namespace

std::shared_ptr<const CombinedSurface> Suspension::surface() const {
  if (!holdsSurface()) return nullptr;
  const std::shared_ptr<CombinedSurface> combined = joinCopies(
      *this, [&](int b) -> const CombinedSurface& { return *referenceOf(b).combined(); });
  if (combined->surface->curved() != nullptr) {
    combined->repaired = joinCopies(
        *this, [&](int b) -> const CombinedSurface& { return referenceOf(b).combined()->flat(); });
  }
  return combined;
}

std::shared_ptr<const Discretization> Suspension::discretizationOn(
    std::shared_ptr<const Surface> surface) const {
  const Method method = referenceOf(0).discretization()->method();
  if (method != Method::Flat) return std::make_shared<Discretization>(std::move(surface), method);
  // Reuse the enrichment weights of the solve. Recomputed with the neighbours present, they would
  // be larger on a slender body.
  Eigen::VectorXd enrichmentWeights(surface->mesh().pointCount());
  for (int b = 0; b < size(); ++b) {
    enrichmentWeights(surface->bodies()[b].points) =
        dynamic_cast<const FlatElement&>(referenceOf(b).discretization()->element())
            .enrichmentWeights();
  }
  return std::make_shared<Discretization>(
      std::make_shared<FlatElement>(std::move(surface), std::move(enrichmentWeights)), method);
}

}  // namespace stokeslet
