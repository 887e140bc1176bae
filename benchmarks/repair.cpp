#include <numeric>

#include "adapt/refinement.h"
#include "as_published.h"
#include "harness.h"
#include "stokeslet/mesh.h"
#include "stokeslet/shapes.h"
#include "stokeslet/solver.h"

namespace stokeslet {
namespace {

// Two overlapping spheres as a triangle soup, with one triangle in a thousand missing.
Body damagedPair(int frequency) {
  TriangleMesh pair = makeSphere(frequency);
  append(pair, makeSphere(frequency, 1, {1.5, 0.3, 0.2}));
  TriangleMesh soup{pair.atCorners(pair.points), pair.triangles};
  std::iota(soup.triangles.data(), soup.triangles.data() + soup.triangles.size(), 0);
  std::vector<int> kept;
  for (int t = 0; t < soup.triangleCount(); ++t) {
    if (t % 1000 != 0) kept.push_back(t);
  }
  return Body(extract(soup, kept).mesh);
}

}  // namespace

void benchmarkRepair() {
  const Body small = damagedPair(23);
  const Body large = damagedPair(71);
  const double smallSeconds = secondsFor(3, [&] { combine({small}); });
  const double seconds = secondsFor(2, [&] { combine({large}); });
  SolveOptions options = asPublished();
  options.method = Method::Automatic;
  options.estimateError = false;
  const double rest = secondsFor(1, [&] { solve({large}, {}, options); }) - seconds;
  const std::string work = message("Repair and union, ", large.mesh.triangleCount(), " triangles");
  printRow(work, rounded(seconds) + " s", "the rest of the solve, " + rounded(rest) + " s",
           rounded(seconds / rest) + " of the time");
  printRow(work, rounded(seconds) + " s",
           message(small.mesh.triangleCount(), " triangles, ", rounded(smallSeconds), " s"),
           rounded(seconds / smallSeconds) + " times the time");
}

}  // namespace stokeslet
