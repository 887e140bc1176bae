#include "post/sampled_solution.h"

#include <algorithm>
#include <numeric>
#include <optional>

#include "base/parallel.h"
#include "post/body_samples.h"

namespace stokeslet {
namespace {

std::vector<std::optional<BodySamples>> sampleBodies(const Solution& solution) {
  const Vectors normals = pressureNormalsOf(solution);
  std::vector<std::optional<BodySamples>> all(solution.flow.surface().bodyCount());
  parallelIfMany(count(all),
                 [&](Index b) { all[b].emplace(solution, normals, static_cast<int>(b)); });
  return all;
}

// Joins the bodies' samples into one mesh that starts with all the inputs' points.
class InputMeshBuilder {
 public:
  InputMeshBuilder(const CombinedSurface& flat, const std::vector<Body>& inputs,
                   SampledSolution& whole)
      : flat_(flat), inputs_(inputs), whole_(whole), indexOfRepaired_(pointCount(), -1) {
    for (int i = 0; i < count(inputs); ++i) {
      firstPoint_.push_back(firstPoint_.back() + inputs[i].mesh.pointCount());
      firstTriangle_.push_back(firstTriangle_.back() + count(flat.parts[i].sourceTriangle));
      std::vector<int> own(inputs[i].mesh.pointCount());
      std::iota(own.begin(), own.end(), 0);
      whole.provenance.points.push_back({i, std::move(own)});
    }
    whole.provenance.triangles.resize(inputs.size());
    next_ = firstPoint_.back();
  }

  void reserve(Index mostAddedPoints) {
    const Index size = next_ + mostAddedPoints;
    whole_.mesh.points.resize(3, size);
    for (int i = 0; i < count(inputs_); ++i)
      whole_.mesh.points.middleCols(firstPoint_[i], inputs_[i].mesh.pointCount()) =
          inputs_[i].mesh.points;
    whole_.values.setZero(SampledSolution::kRows, size);
    whole_.cellOfPoint.assign(size, -1);
  }

  void add(int body, const BodySamples& samples) {
    const Surface::BodyShape& own = flat_.surface->bodies()[body];
    const int input = flat_.inputOfBody[body];
    const RepairedMesh& part = flat_.parts[input];
    const TriangleMesh& mesh = samples.shown.mesh;
    const auto repairedPoint = [&](int k) { return own.points[k] - flat_.firstPoint[input]; };
    std::vector<int> indices(mesh.pointCount());
    for (int k = 0; k < mesh.pointCount(); ++k) {
      if (k < count(own.points)) {
        const int point = repairedPoint(k);
        const int source = part.sourcePoint[point];
        indices[k] = part.pointOfSource[source] == point ? firstPoint_[input] + source
                                                         : addPoint(input, part.blendOf(point));
        indexOfRepaired_[own.points[k]] = indices[k];
      } else {
        SurfacePoint place = samples.shown.placeOfPoint[k];
        place.triangle = own.triangles[place.triangle] - firstTriangle_[input];
        indices[k] = addPoint(input, blendAt(part, place));
      }
      whole_.mesh.points.col(indices[k]) = mesh.points.col(k);
      whole_.values.col(indices[k]) = samples.values.col(k);
      whole_.cellOfPoint[indices[k]] = samples.cellOfPoint[k];
    }
    for (int t = 0; t < mesh.triangleCount(); ++t) {
      const int repaired = own.triangles[samples.shown.sourceOfTriangle[t]];
      const int source = part.sourceTriangle[repaired - firstTriangle_[input]];
      Triangle& added =
          triangles_.emplace_back(Triangle{Eigen::Vector3i::Zero(), repaired, input, source});
      for (int corner = 0; corner < 3; ++corner) {
        const int k = mesh.triangles(corner, t);
        added.corners[corner] = indices[k];
        // Where input points were welded, each triangle keeps the point that it had in the input.
        for (const int given : inputs_[input].mesh.triangles.col(source)) {
          if (k < count(own.points) && part.pointOfSource[given] == repairedPoint(k) &&
              indices[k] < firstPoint_.back())
            added.corners[corner] = firstPoint_[input] + given;
        }
      }
    }
  }

  void finish() {
    whole_.mesh.points.conservativeResize(3, next_);
    whole_.values.conservativeResize(Eigen::NoChange, next_);
    whole_.cellOfPoint.resize(next_);
    for (int i = 0; i < count(inputs_); ++i) copyToWeldedPoints(i);
    std::stable_sort(triangles_.begin(), triangles_.end(),
                     [](const Triangle& a, const Triangle& b) { return a.repaired < b.repaired; });
    whole_.mesh.triangles.resize(3, count(triangles_));
    for (int t = 0; t < count(triangles_); ++t) {
      whole_.mesh.triangles.col(t) = triangles_[t].corners;
      whole_.repairedTriangle.push_back(triangles_[t].repaired);
      whole_.provenance.triangles[triangles_[t].input].push_back(triangles_[t].source);
    }
  }

 private:
  struct Triangle {
    Eigen::Vector3i corners;
    int repaired;
    int input;
    int source;
  };

  int pointCount() const { return flat_.surface->mesh().pointCount(); }

  int addPoint(int input, const RepairedMesh::Blend& blend) {
    std::vector<Provenance::Points>& runs = whole_.provenance.points;
    if (count(runs) == count(inputs_) || runs.back().input != input) runs.push_back({input});
    runs.back().nearest.push_back(nearestOf(blend));
    runs.back().blends.push_back(blend);
    return next_++;
  }

  // A point that the repair welded to another takes that point's values, and keeps its offset.
  void copyToWeldedPoints(int input) {
    const RepairedMesh& part = flat_.parts[input];
    const Vectors& given = inputs_[input].mesh.points;
    const std::optional<Periods>& periods = flat_.surface->periods();
    for (int i = 0; i < given.cols(); ++i) {
      const int point = part.pointOfSource[i];
      const int from = point < 0 ? -1 : indexOfRepaired_[flat_.firstPoint[input] + point];
      const int to = firstPoint_[input] + i;
      if (from < 0 || from == to) continue;
      Vec3 offset = given.col(i) - given.col(part.sourcePoint[point]);
      if (periods) offset -= periods->nearestShift(offset);
      whole_.mesh.points.col(to) = whole_.mesh.points.col(from) + offset;
      whole_.values.col(to) = whole_.values.col(from);
      whole_.cellOfPoint[to] = whole_.cellOfPoint[from];
    }
  }

  const CombinedSurface& flat_;
  const std::vector<Body>& inputs_;
  SampledSolution& whole_;
  std::vector<int> firstPoint_{0};     // each input's first point in the joined mesh
  std::vector<int> firstTriangle_{0};  // each input's first triangle in the repaired surface
  std::vector<int> indexOfRepaired_;
  std::vector<Triangle> triangles_;
  int next_ = 0;
};

}  // namespace

Provenance::Provenance(const CombinedSurface& combined) {
  for (const RepairedMesh& part : combined.parts) {
    points.push_back({count(points), part.sourcePoint, part.newPoints});
    triangles.push_back(part.sourceTriangle);
  }
}

bool hasInputPoints(const CombinedSurface& combined) {
  const auto keepsPoints = [](const RepairedMesh& part) {
    for (int i = 0; i < count(part.pointOfSource); ++i) {
      if (part.pointOfSource[i] != i) return false;
    }
    return part.pointOfSource.size() == part.sourcePoint.size();
  };
  return &combined.flat() == &combined &&
         std::all_of(combined.parts.begin(), combined.parts.end(), keepsPoints);
}

Vectors pressureNormalsOf(const Solution& solution) {
  const Surface& surface = solution.flow.surface();
  Vectors normals = Vectors::Zero(3, surface.mesh().pointCount());
  for (const Surface::Shell& shell : surface.shells()) {
    for (const int t : shell.triangles) {
      for (const int i : surface.mesh().triangles.col(t))
        normals.col(i) = solution.tractionNormals().col(i);
    }
  }
  return normals;
}

SampledSolution::SampledSolution(const Solution& solution, const std::vector<Body>& inputs) {
  std::vector<std::optional<BodySamples>> bodies = sampleBodies(solution);
  const CombinedSurface& flat = solution.origin->flat();
  Index added = 0;
  for (const std::optional<BodySamples>& body : bodies) added += body->shown.mesh.pointCount();
  for (const RepairedMesh& part : flat.parts) {
    for (int p = 0; p < count(part.sourcePoint); ++p)
      added -= part.pointOfSource[part.sourcePoint[p]] == p ? 1 : 0;
  }
  InputMeshBuilder builder(flat, inputs, *this);
  builder.reserve(added);
  for (int b = 0; b < count(bodies); ++b) builder.add(b, *std::exchange(bodies[b], std::nullopt));
  builder.finish();
}

}  // namespace stokeslet
