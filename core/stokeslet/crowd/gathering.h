#pragma once

#include <cstring>

#include "stokeslet/crowd/crowd.h"

namespace stokeslet {

/// Each rank has set the entries of its own bodies, which are plain numbers. All get all.
template <class Entry>
void shareEntries(const Crowd& crowd, std::vector<Entry>& ofBodies) {
  if (crowd.ranks().size() == 1) return;
  std::string mine;
  for (const int b : crowd.mine()) {
    mine.append(reinterpret_cast<const char*>(&b), sizeof b);
    mine.append(reinterpret_cast<const char*>(&ofBodies[b]), sizeof(Entry));
  }
  for (const std::string& bytes : crowd.ranks().gather(mine)) {
    for (std::size_t at = 0; at < bytes.size(); at += sizeof(int) + sizeof(Entry)) {
      int body = 0;
      std::memcpy(&body, &bytes[at], sizeof body);
      std::memcpy(static_cast<void*>(&ofBodies[body]), &bytes[at + sizeof body], sizeof(Entry));
    }
  }
}

/// Where each body's part of a field on the whole surface starts, and then its size.
inline std::vector<Index> startsOfBodies(const Crowd& crowd, Index (*sizeOf)(const Mold&)) {
  std::vector<Index> starts{0};
  for (int b = 0; b < crowd.size(); ++b) starts.push_back(starts.back() + sizeOf(crowd.moldOf(b)));
  return starts;
}

}  // namespace stokeslet
