#include "io/groups.h"

#include <algorithm>
#include <map>

#include "base/error.h"

namespace stokeslet {
namespace {

std::set<std::pair<int, int>> findNamedGroups(const MeshFile& file, std::set<std::string> names) {
  std::set<std::pair<int, int>> found;
  std::string known;
  const std::vector<MeshFile::GroupName> groups = groupsOf(file);
  for (const MeshFile::GroupName& group : groups) {
    if (names.count(group.name) > 0) found.emplace(group.dimension, group.group);
    known += (known.empty() ? "" : ", ") + group.name;
  }
  for (const MeshFile::GroupName& group : groups) names.erase(group.name);
  if (!names.empty()) {
    throw InputError(message("The file has no group '", *names.begin(), "'. ",
                             known.empty() ? "It has none at all" : "Choose from: ", known, "."));
  }
  return found;
}

void copyCell(const MeshFile& from, int cell, MeshFile& to) {
  to.cellTypes.push_back(from.cellTypes[cell]);
  to.cellPoints.insert(to.cellPoints.end(), from.cellPoints.data() + from.cellStarts[cell],
                       from.cellPoints.data() + from.cellStarts[cell + 1]);
  to.cellStarts.push_back(to.cellPoints.size());
}

std::vector<double> pickTuples(const MeshFile::Array& array, const std::vector<int>& items) {
  std::vector<double> values;
  for (const std::size_t item : items) {
    const double* first = &array.values[item * array.components];
    values.insert(values.end(), first, first + array.components);
  }
  return values;
}

}  // namespace

std::vector<MeshFile::GroupName> groupsOf(const MeshFile& file) {
  constexpr std::array<const char*, 4> kKinds{"Point ", "Curve ", "Surface ", "Volume "};
  std::map<std::pair<int, int>, std::string> names;
  for (const MeshFile::Run& run : file.runs) {
    for (const int group : run.groups)
      names.try_emplace({run.dimension, group}, kKinds[run.dimension] + std::to_string(group));
  }
  for (const MeshFile::GroupName& named : file.groupNames) {
    const auto found = names.find({named.dimension, named.group});
    if (found != names.end() && !named.name.empty()) found->second = named.name;
  }
  std::vector<MeshFile::GroupName> groups;
  groups.reserve(names.size());
  for (const auto& [key, name] : names) groups.push_back({key.first, key.second, name});
  return groups;
}

MeshFile pickGroups(const MeshFile& file, const std::set<std::string>& names) {
  const std::set<std::pair<int, int>> wanted = findNamedGroups(file, names);
  MeshFile picked;
  picked.groupNames = file.groupNames;
  std::vector<int> cells;
  int end = 0;
  for (const MeshFile::Run& run : file.runs) {
    end += run.cells;
    MeshFile::Run kept{run.cells, run.dimension, {}};
    std::copy_if(run.groups.begin(), run.groups.end(), std::back_inserter(kept.groups),
                 [&](int group) {
                   return wanted.count({run.dimension, group}) > 0;
                 });
    if (kept.groups.empty()) continue;
    for (int cell = end - run.cells; cell < end; ++cell) {
      cells.push_back(cell);
      copyCell(file, cell, picked);
    }
    picked.physicalGroups.resize(cells.size(), kept.groups.front());
    picked.runs.push_back(std::move(kept));
  }
  std::vector<int> points = picked.cellPoints;
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  for (const int point : points) picked.points.push_back(file.points[point]);
  for (int& point : picked.cellPoints)
    point =
        static_cast<int>(std::lower_bound(points.begin(), points.end(), point) - points.begin());
  for (const MeshFile::Array& array : file.arrays) {
    picked.arrays.push_back({array.name, array.onCells, array.components,
                             pickTuples(array, array.onCells ? cells : points)});
  }
  return picked;
}

}  // namespace stokeslet
