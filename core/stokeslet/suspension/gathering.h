// Helpers that assemble per-body data into data for the whole suspension.
#pragma once

#include <cstring>

#include "stokeslet/suspension/suspension.h"

namespace stokeslet {

/// All-gathers one entry per body. On entry, each MPI rank has set the entries of its own bodies.
/// They are copied as bytes, so `Entry` must be plain data.
template <class Entry>
void shareEntries(const Suspension& suspension, std::vector<Entry>& ofBodies) {
  if (suspension.ranks().size() == 1) return;
  std::string mine;
  for (const int b : suspension.mine()) {
    mine.append(reinterpret_cast<const char*>(&b), sizeof b);
    mine.append(reinterpret_cast<const char*>(&ofBodies[b]), sizeof(Entry));
  }
  for (const std::string& bytes : suspension.ranks().gather(mine)) {
    for (std::size_t at = 0; at < bytes.size(); at += sizeof(int) + sizeof(Entry)) {
      int body = 0;
      std::memcpy(&body, &bytes[at], sizeof body);
      std::memcpy(static_cast<void*>(&ofBodies[body]), &bytes[at + sizeof body], sizeof(Entry));
    }
  }
}

/// The offset of each body's part in a field on the whole surface, followed by the field's size.
inline std::vector<Index> startsOfBodies(const Suspension& suspension,
                                         Index (*sizeOf)(const ReferenceBody&)) {
  std::vector<Index> starts{0};
  for (int b = 0; b < suspension.size(); ++b)
    starts.push_back(starts.back() + sizeOf(suspension.referenceOf(b)));
  return starts;
}

}  // namespace stokeslet
