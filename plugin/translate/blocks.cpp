#include "translate/blocks.h"

#include <vtkAppendFilter.h>
#include <vtkCompositeDataIterator.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkNew.h>
#include <vtkPartitionedDataSet.h>
#include <vtkPartitionedDataSetCollection.h>
#include <vtkUnstructuredGrid.h>

#include "stokeslet/base/error.h"

namespace stokeslet {
namespace {

void requireGeometry(vtkDataObject* input) {
  if (vtkDataSet::SafeDownCast(input) == nullptr &&
      vtkCompositeDataSet::SafeDownCast(input) == nullptr) {
    throw InputError(message("The input is a ", input->GetClassName(),
                             ", which has no points. Give a mesh or a grid."));
  }
}

vtkSmartPointer<vtkDataSet> joinPartitions(vtkDataObject* whole) {
  std::vector<vtkDataSet*> parts;
  for (vtkDataSet* part : vtkCompositeDataSet::GetDataSets(whole)) {
    if (part->GetNumberOfPoints() > 0) parts.push_back(part);
  }
  if (parts.size() < 2) return parts.empty() ? nullptr : parts.front();
  vtkNew<vtkAppendFilter> append;
  for (vtkDataSet* part : parts) append->AddInputData(part);
  append->Update();
  append->GetOutput()->GetFieldData()->ShallowCopy(parts.front()->GetFieldData());
  return append->GetOutput();
}

template <class Tree>
std::string childName(Tree& tree, unsigned child, const std::string& inherited) {
  const char* name =
      tree.HasMetaData(child) ? tree.GetMetaData(child)->Get(vtkCompositeDataSet::NAME()) : nullptr;
  return name != nullptr ? name : inherited;
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as the user's tree of blocks
void collectBlocks(vtkDataObject* data, const std::string& name, std::vector<Block>& blocks) {
  if (auto* tree = vtkMultiBlockDataSet::SafeDownCast(data)) {
    for (unsigned i = 0; i < tree->GetNumberOfBlocks(); ++i) {
      collectBlocks(tree->GetBlock(i), childName(*tree, i, name), blocks);
    }
  } else if (auto* collection = vtkPartitionedDataSetCollection::SafeDownCast(data)) {
    for (unsigned i = 0; i < collection->GetNumberOfPartitionedDataSets(); ++i) {
      collectBlocks(collection->GetPartitionedDataSet(i), childName(*collection, i, name), blocks);
    }
  } else if (const auto joined = joinPartitions(data)) {
    blocks.push_back({joined, name});
  }
}

}  // namespace

std::vector<Block> blocksOf(vtkDataObject* input) {
  requireGeometry(input);
  std::vector<Block> blocks;
  collectBlocks(input, "", blocks);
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
