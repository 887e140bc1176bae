#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "stokeslet/types.h"

namespace stokeslet {

/// A union-find structure in which each set is represented by its smallest member.
class DisjointSets {
 public:
  explicit DisjointSets(Index size) : parent_(size) {
    std::iota(parent_.begin(), parent_.end(), 0);
  }

  int find(int member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return member;
  }

  void join(int first, int second) {
    const int a = find(first);
    const int b = find(second);
    parent_[std::max(a, b)] = std::min(a, b);
  }

  /// The label of each member's set. Sets are numbered from 0 in the order of their smallest
  /// members.
  std::vector<int> labels() {
    std::vector<int> label(parent_.size());
    int sets = 0;
    for (int i = 0; i < count(label); ++i) label[i] = find(i) == i ? sets++ : label[find(i)];
    return label;
  }

 private:
  std::vector<int> parent_;
};

/// The number of groups in a labelling that starts at 0. Negative labels belong to no group.
inline int labelCount(const std::vector<int>& labels) {
  return labels.empty() ? 0 : std::max(0, 1 + *std::max_element(labels.begin(), labels.end()));
}

/// The members of each group of a labelling.
inline std::vector<std::vector<int>> groupsOf(const std::vector<int>& labels) {
  std::vector<std::vector<int>> groups(labelCount(labels));
  std::vector<int> sizes(groups.size());
  for (const int label : labels) {
    if (label >= 0) ++sizes[label];
  }
  for (int g = 0; g < count(groups); ++g) groups[g].reserve(sizes[g]);
  for (int i = 0; i < count(labels); ++i) {
    if (labels[i] >= 0) groups[labels[i]].push_back(i);
  }
  return groups;
}

}  // namespace stokeslet
