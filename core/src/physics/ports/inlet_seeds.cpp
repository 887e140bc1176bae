#include "physics/ports/inlet_seeds.h"

#include <algorithm>
#include <cmath>

#include "base/memory.h"
#include "base/parallel.h"
#include "physics/ports/port_field.h"

namespace stokeslet {
namespace {

// A small part of an inlet.
struct Parcel {
  Vec3 place;
  double area;
  int port;
  double speed = 0;

  double flux() const { return area * speed; }
};
using Parcels = std::vector<Parcel>::iterator;

void addParcels(const Mat3& corners, int port, double longest, std::vector<Parcel>& parcels) {
  const Mat3 sides = corners(kAll, {1, 2, 0}) - corners;
  Index k = 0;
  if (sides.colwise().norm().maxCoeff(&k) <= longest) {
    parcels.push_back(
        {corners.rowwise().mean(), sides.col(0).cross(sides.col(1)).norm() / 2, port});
    return;
  }
  for (const Index end : {k, (k + 1) % 3}) {
    Mat3 half = corners;
    half.col(end) = corners.col(k) + sides.col(k) / 2;
    addParcels(half, port, longest, parcels);
  }
}

// The parcel at which the cumulative flux reaches `fraction` of the range's total.
Parcels parcelAt(Parcels begin, Parcels end, double fraction) {
  double rest = 0;
  for (auto parcel = begin; parcel != end; ++parcel) rest += fraction * parcel->flux();
  while (begin + 1 != end && (rest -= begin->flux()) > 0) ++begin;
  return begin;
}

// Bisects the parcels recursively by flux. A golden-ratio sequence places successive seeds in fast
// and slow fluid within their parts, so that residence times are sampled without bias.
void addSeeds(Parcels begin, Parcels end, int number, std::vector<Parcel>& seeds) {
  if (number == 1 || end - begin == 1) {
    std::sort(begin, end, [](const Parcel& a, const Parcel& b) { return a.speed < b.speed; });
    const double turn = std::fmod(0.5 + count(seeds) * (std::sqrt(5.0) - 1) / 2, 1.0);
    seeds.insert(seeds.end(), number, *parcelAt(begin, end, turn));
    return;
  }
  Box box;
  for (auto parcel = begin; parcel != end; ++parcel) box.extend(parcel->place);
  Index axis = 0;
  box.sizes().maxCoeff(&axis);
  std::sort(begin, end, [&](const Parcel& a, const Parcel& b) {
    return std::pair(a.port, a.place[axis]) < std::pair(b.port, b.place[axis]);
  });
  const int first = number / 2;
  const auto middle = std::max(begin + 1, parcelAt(begin, end, 1.0 * first / number));
  addSeeds(begin, middle, first, seeds);
  addSeeds(middle, end, number - first, seeds);
}

}  // namespace

Vectors seedsOnInlets(const Flow& flow, int number) {
  requirePositive(number, "NumberOfSeeds");
  const Surface& surface = flow.surface();
  const Eigen::VectorXd& rates = flow.ports.rates;
  if (rates.size() == 0 || !(rates.maxCoeff() > 0)) {
    throw InputError(
        "No fluid enters by a port, so there are no inlets to seed. Choose another SeedType, or "
        "solve a Stokes Channel whose pressures differ.");
  }
  const double each = std::max(1000.0, 10.0 * number);
  requireMemory(10 * sizeof(Parcel) * each * count(surface.channels().ports()),
                message(number, " seeds"), "Lower NumberOfSeeds.");
  std::vector<Parcel> parcels;
  for (int t = 0; t < surface.mesh().triangleCount(); ++t) {
    const int k = surface.channels().portOf(t);
    if (k != kNoPort && rates[k] > 0)
      addParcels(surface.mesh().corners(t), k,
                 2 * std::sqrt(surface.channels().ports()[k].area / each), parcels);
  }
  const std::vector<PortProfile>& profiles = profilesOf(surface);
  parallelRanges(count(parcels), 256, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const int k = parcels[i].port;
      parcels[i].speed = rates[k] * profiles[k].speedAt(parcels[i].place);
    }
  });
  std::vector<Parcel> seeds;
  addSeeds(parcels.begin(), parcels.end(), number, seeds);
  Vectors places(3, number);
  for (int i = 0; i < number; ++i) {
    const Port& port = surface.channels().ports()[seeds[i].port];
    places.col(i) = seeds[i].place + (port.slack + 1e-3 * port.hydraulicDiameter()) * port.normal;
  }
  return places;
}

}  // namespace stokeslet
