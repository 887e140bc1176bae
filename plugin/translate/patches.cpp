#include "translate/patches.h"

#include <vtkCellData.h>

#include <algorithm>

#include "base/disjoint_sets.h"
#include "geometry/repair/patches.h"
#include "translate/blocks.h"

namespace stokeslet {
namespace {

std::vector<int> findBodiesOfPatches(const std::vector<Patch>& patches) {
  std::vector<std::vector<int>> kinds;
  for (int p = 0; p < count(patches); ++p) {
    const auto kind = std::find_if(kinds.begin(), kinds.end(), [&](const std::vector<int>& alike) {
      return patches[alike[0]].connection == patches[p].connection &&
             patches[alike[0]].settings.given() == patches[p].settings.given();
    });
    (kind == kinds.end() ? kinds.emplace_back() : *kind).push_back(p);
  }
  DisjointSets bodies(count(patches));
  for (const std::vector<int>& alike : kinds) {
    if (alike.size() == 1) continue;
    std::vector<TriangleMesh> meshes;
    double rounding = 0;
    for (const int p : alike) {
      meshes.push_back(patches[p].source.mesh);
      rounding = std::max(rounding, patches[p].source.rounding);
    }
    for (const std::vector<int>& members : groupsOf(groupPatches(meshes, rounding))) {
      for (const int member : members) bodies.join(alike[members[0]], alike[member]);
    }
  }
  return bodies.labels();
}

// Where a volume and a surface block have the same face, the surface's name is the one to keep.
Patch joinMembers(const std::vector<Patch>& patches, const std::vector<int>& members) {
  Patch joined = patches[members[0]];
  if (members.size() == 1) return joined;
  std::vector<vtkSmartPointer<vtkDataSet>> datasets;
  joined.name.clear();
  for (const int p : members) {
    const Triangulated& source = patches[p].source;
    datasets.push_back(source.data);
    joined.source.rounding = std::max(joined.source.rounding, source.rounding);
    if (!patches[p].name.empty())
      joined.name += (joined.name.empty() ? "" : ", ") + patches[p].name;
  }
  const double rounding = joined.source.rounding;
  joined.source = Triangulated(appendDatasets(datasets));
  joined.source.rounding = rounding;
  return joined;
}

}  // namespace

vtkSmartPointer<vtkDataSet> withPatchId(vtkDataSet& data, int id,
                                        const std::vector<std::string>& names) {
  auto copy = vtk::TakeSmartPointer(data.NewInstance());
  copy->ShallowCopy(&data);
  addIntegers(copy->GetCellData(), "PatchId", std::vector<int>(copy->GetNumberOfCells(), id));
  addStrings(copy->GetFieldData(), "PatchNames", names);
  return copy;
}

std::vector<Patch> joinPatches(std::vector<Patch> patches) {
  const std::vector<int> bodyOfPatch = findBodiesOfPatches(patches);
  if (labelCount(bodyOfPatch) == count(patches)) return patches;
  std::vector<std::string> names;
  names.reserve(patches.size());
  for (const Patch& patch : patches) names.push_back(patch.name);
  for (int p = 0; p < count(patches); ++p)
    patches[p].source.data = withPatchId(*patches[p].source.data, p, names);
  std::vector<Patch> joined;
  for (const std::vector<int>& members : groupsOf(bodyOfPatch))
    joined.push_back(joinMembers(patches, members));
  return joined;
}

}  // namespace stokeslet
