#include "translate/blocks.h"

#include <vtkAppendFilter.h>
#include <vtkCharArray.h>
#include <vtkCommunicator.h>
#include <vtkCompositeDataIterator.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkNew.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <utility>

#include "base/error.h"

namespace stokeslet {
namespace {

void requireGeometry(vtkDataObject* input) {
  if (vtkDataSet::SafeDownCast(input) == nullptr &&
      vtkCompositeDataSet::SafeDownCast(input) == nullptr) {
    throw InputError(message("The input is a ", input->GetClassName(),
                             ", which has no points. Give a mesh or a grid."));
  }
}

template <class Tree>
std::string childName(Tree& tree, unsigned child, const std::string& inherited) {
  const char* name =
      tree.HasMetaData(child) ? tree.GetMetaData(child)->Get(vtkCompositeDataSet::NAME()) : nullptr;
  return name != nullptr ? name : inherited;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the user's tree of blocks
void collectParts(vtkDataObject* data, const Block& block, std::vector<Block>& parts) {
  const auto child = [&](auto& tree, unsigned i) {
    Block inner{nullptr, childName(tree, i, block.name), block.path};
    inner.path.push_back(i);
    return inner;
  };
  if (auto* tree = vtkMultiBlockDataSet::SafeDownCast(data)) {
    for (unsigned i = 0; i < tree->GetNumberOfBlocks(); ++i)
      collectParts(tree->GetBlock(i), child(*tree, i), parts);
  } else if (auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(data)) {
    for (unsigned i = 0; i < collection->GetNumberOfPartitionedDataSets(); ++i)
      collectParts(collection->GetPartitionedDataSet(i), child(*collection, i), parts);
  } else {
    for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(data)) {
      const bool isImage = part->IsA("vtkImageData") != 0 || part->IsA("vtkRectilinearGrid") != 0;
      if (part->GetNumberOfPoints() > 0) parts.push_back({part, block.name, block.path, isImage});
    }
  }
}

// Each field is its length in digits, a space, and its bytes.
std::string packParts(const std::vector<Block>& parts) {
  std::string packed;
  const auto put = [&](std::string_view field) {
    (packed += std::to_string(field.size()) + ' ') += field;
  };
  for (const Block& part : parts) {
    vtkNew<vtkCharArray> bytes;
    // VTK's serialization rounds an image's origin and spacing, and drops its direction.
    vtkSmartPointer<vtkDataSet> data = part.data;
    if (part.isImage)
      data = appendDatasets({part.data, vtkSmartPointer<vtkUnstructuredGrid>::New()});
    vtkCommunicator::MarshalDataObject(data, bytes);
    put(part.name);
    put(part.isImage ? "image" : "");
    put({reinterpret_cast<const char*>(part.path.data()), sizeof(unsigned) * part.path.size()});
    put({bytes->GetPointer(0), static_cast<std::size_t>(bytes->GetNumberOfValues())});
  }
  return packed;
}

void unpackParts(std::string_view packed, std::vector<Block>& parts) {
  const auto take = [&] {
    const std::size_t start = packed.find(' ') + 1;
    const std::string_view field =
        packed.substr(start, std::stoull(std::string(packed.substr(0, start))));
    packed.remove_prefix(start + field.size());
    return field;
  };
  while (!packed.empty()) {
    Block& part = parts.emplace_back();
    part.name = take();
    part.isImage = !take().empty();
    const std::string_view path = take();
    part.path.resize(path.size() / sizeof(unsigned));
    path.copy(reinterpret_cast<char*>(part.path.data()), path.size());
    const std::string_view data = take();
    vtkNew<vtkCharArray> bytes;
    data.copy(bytes->WritePointer(0, static_cast<vtkIdType>(data.size())), data.size());
    part.data = vtkDataSet::SafeDownCast(vtkCommunicator::UnMarshalDataObject(bytes));
    if (part.data == nullptr)
      throw InputError(
          "A piece of the input cannot pass between ranks. Apply Extract Surface first.");
  }
}

}  // namespace

vtkSmartPointer<vtkDataSet> appendDatasets(const std::vector<vtkSmartPointer<vtkDataSet>>& parts) {
  if (parts.size() == 1) return parts.front();
  vtkNew<vtkAppendFilter> append;
  for (vtkDataSet* part : parts) {
    // The filter drops an array that any part lacks. Without the ghost arrays, ghosts would be
    // counted twice.
    const auto marked = vtk::TakeSmartPointer(part->NewInstance());
    marked->ShallowCopy(part);
    marked->AllocateCellGhostArray();
    marked->AllocatePointGhostArray();
    append->AddInputData(marked);
  }
  append->Update();
  append->GetOutput()->GetFieldData()->ShallowCopy(parts.front()->GetFieldData());
  return append->GetOutput();
}

std::vector<Block> blocksOf(vtkDataObject* input, const Ranks& ranks) {
  requireGeometry(input);
  std::vector<Block> parts;
  collectParts(input, {}, parts);
  if (ranks.size() > 1) {
    const std::vector<std::string> packed = ranks.gather(packParts(parts));
    const std::vector<Block> own = std::exchange(parts, {});
    // Serialization may change data other than polydata, and all MPI ranks must have identical
    // data.
    const bool keepsOwn = std::all_of(own.begin(), own.end(), [](const Block& part) {
      return part.data->IsA("vtkPolyData") != 0;
    });
    for (int rank = 0; rank < ranks.size(); ++rank) {
      if (rank == ranks.rank() && keepsOwn) {
        parts.insert(parts.end(), own.begin(), own.end());
      } else {
        unpackParts(packed[rank], parts);
      }
    }
  }
  std::stable_sort(parts.begin(), parts.end(),
                   [](const Block& a, const Block& b) { return a.path < b.path; });
  std::vector<Block> blocks;
  for (auto part = parts.begin(); part != parts.end();) {
    Block& block = blocks.emplace_back(*part);
    std::vector<vtkSmartPointer<vtkDataSet>> pieces;
    for (; part != parts.end() && part->path == block.path; ++part) pieces.push_back(part->data);
    block.data = appendDatasets(pieces);
  }
  return blocks;
}

std::vector<vtkDataSet*> copyLeaves(vtkDataObject* input, vtkDataObject* output) {
  requireGeometry(input);
  if (auto* from = vtkCompositeDataSet::SafeDownCast(input)) {
    auto* to = vtkCompositeDataSet::SafeDownCast(output);
    to->CopyStructure(from);
    to->GetFieldData()->ShallowCopy(from->GetFieldData());
    const auto leaf = vtk::TakeSmartPointer(from->NewIterator());
    for (leaf->InitTraversal(); leaf->IsDoneWithTraversal() == 0; leaf->GoToNextItem()) {
      const auto copy = vtk::TakeSmartPointer(leaf->GetCurrentDataObject()->NewInstance());
      copy->ShallowCopy(leaf->GetCurrentDataObject());
      to->SetDataSet(leaf, copy);
    }
  } else {
    output->ShallowCopy(input);
  }
  return vtkCompositeDataSet::GetDataSets(output);
}

}  // namespace stokeslet
