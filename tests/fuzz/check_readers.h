#pragma once

#include <algorithm>
#include <cmath>

#include "base/error.h"
#include "io/groups.h"

namespace stokeslet {

inline bool isSound(const MeshFile& file) {
  const auto isPoint = [&](int point) { return point >= 0 && point < count(file.points); };
  const auto isWhole = [&](const MeshFile::Array& array) {
    return array.values.size() ==
           array.components * (array.onCells ? file.cellTypes.size() : file.points.size());
  };
  return std::all_of(file.cellPoints.begin(), file.cellPoints.end(), isPoint) &&
         std::all_of(file.arrays.begin(), file.arrays.end(), isWhole) &&
         file.cellStarts.size() == file.cellTypes.size() + 1 &&
         file.cellStarts.back() == file.cellPoints.size();
}

/// Whether each reader either refuses these bytes with an InputError or gives a sound mesh.
inline bool readersCope(std::string_view bytes) {
  for (const auto parse : {parseOff, parseGmsh}) {
    try {
      const MeshFile file = parse(bytes);
      const std::vector<MeshFile::GroupName> groups = groupsOf(file);
      if (!isSound(file) || (!groups.empty() && !isSound(pickGroups(file, {groups.back().name}))))
        return false;
    } catch (const InputError&) {
      continue;
    }
  }
  return true;
}

}  // namespace stokeslet
