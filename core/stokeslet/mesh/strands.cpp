#include "stokeslet/mesh/strands.h"

#include <algorithm>

namespace stokeslet {
namespace {

// `placeOf` has each triangle's place in its strand, or −1.
Strand walkStrand(int seed, const TriangleMesh& mesh, const Edges& edges, const Seams& seams,
                  const Periods& periods, std::vector<int>& placeOf) {
  Strand strand{{seed}, {Steps::Zero()}, {false}};
  placeOf[seed] = 0;
  const auto reach = [&](int triangle, const Steps& steps, bool flip) {
    int& place = placeOf[triangle];
    if (place < 0) {
      place = count(strand.triangles);
      strand.triangles.push_back(triangle);
      strand.steps.push_back(steps);
      strand.flips.push_back(flip);
    } else if (steps != strand.steps[place]) {
      strand.endless = spanning(strand.endless, periods.shiftOf(steps - strand.steps[place]));
    }
    if (flip != strand.flips[place]) strand.closed = false;
  };
  for (int i = 0; i < count(strand.triangles); ++i) {
    for (int k = 0; k < 3; ++k) {
      const int t = strand.triangles[i];
      const int e = edges.at(t, k);
      const bool forward = mesh.triangles(k, t) == edges[e][0].low;
      const auto flipOf = [&](const Edges::Use& use) {
        return strand.flips[i] != (use.forward == forward);
      };
      if (!seams.joinsTwo(edges, e)) strand.closed = false;
      if (edges[e].size() > 2) strand.junction = mesh.points.col(edges[e][0].low);
      if (const Seams::Seam* seam = seams.at(e))
        reach(seam->mate.triangle, strand.steps[i] - seam->steps, flipOf(seam->mate));
      for (const Edges::Use& use : edges[e]) {
        if (use.triangle != t) reach(use.triangle, Steps(strand.steps[i]), flipOf(use));
      }
    }
  }
  return strand;
}

void measureStrand(const TriangleMesh& mesh, const Periods& periods, Strand& strand) {
  double agreeing = 0;
  for (int i = 0; i < count(strand.triangles); ++i)
    agreeing += (strand.flips[i] ? -1 : 1) * mesh.area(strand.triangles[i]);
  if (agreeing < 0) strand.flips.flip();
  // Places along the directions in which it ends are the same in all its images.
  const Mat3 bounded = Mat3::Identity() - strand.endless;
  const Vec3 start = mesh.centroid(strand.triangles[0]);
  double flux = 0;
  for (int i = 0; i < count(strand.triangles); ++i) {
    const int t = strand.triangles[i];
    const Vec3 areaVector = (strand.flips[i] ? -1 : 1) * mesh.areaVector(t);
    strand.across += areaVector;
    flux += areaVector.dot(bounded * (mesh.centroid(t) + periods.shiftOf(strand.steps[i]) - start));
  }
  // A closed surface covers each face a whole number of times.
  const Vec3 faces = periods.volume() * periods.lengths.cwiseInverse();
  strand.across = faces.array() * (strand.across.array() / faces.array()).round();
  strand.measure = strand.isLayer() ? (flux + start.dot(strand.across)) / strand.across.norm()
                                    : flux / std::max(1, 3 - strand.rank());
}

}  // namespace

Mat3 spanning(const Mat3& projector, const Vec3& direction) {
  const Vec3 rest = direction - projector * direction;
  if (rest.norm() <= 1e-9 * direction.norm()) return projector;
  const Mat3 wider = projector + rest * rest.transpose() / rest.squaredNorm();
  return wider.trace() > 2.5 ? Mat3::Identity() : wider;
}

std::vector<Strand> findStrands(const TriangleMesh& mesh, const Edges& edges, const Seams& seams,
                                const Periods& periods) {
  std::vector<Strand> strands;
  std::vector<int> placeOf(mesh.triangleCount(), -1);
  for (const auto& entry : seams.all()) {
    const int seed = edges[entry.first][0].triangle;
    if (placeOf[seed] >= 0) continue;
    strands.push_back(walkStrand(seed, mesh, edges, seams, periods, placeOf));
    measureStrand(mesh, periods, strands.back());
  }
  return strands;
}

}  // namespace stokeslet
