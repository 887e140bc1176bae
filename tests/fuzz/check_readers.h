#pragma once

#include <algorithm>
#include <cmath>

#include "stokeslet/base/error.h"
#include "stokeslet/io/mesh_file.h"

namespace stokeslet {

/// Whether each reader either refuses these bytes with an InputError or gives a sound mesh.
inline bool readersCope(std::string_view bytes) {
  for (const auto parse : {parseOff, parseGmsh}) {
    try {
      const MeshFile file = parse(bytes);
      const auto isPoint = [&](int point) { return point >= 0 && point < count(file.points); };
      if (!std::all_of(file.cellPoints.begin(), file.cellPoints.end(), isPoint) ||
          file.cellStarts.size() != file.cellTypes.size() + 1 ||
          file.cellStarts.back() != file.cellPoints.size()) {
        return false;
      }
    } catch (const InputError&) {
      continue;
    }
  }
  return true;
}

}  // namespace stokeslet
