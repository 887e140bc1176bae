#include "vtkStokesGmshReader.h"

#include <vtkCommand.h>
#include <vtkDataArraySelection.h>
#include <vtkObjectFactory.h>

#include <fstream>

#include "frontend/file_arrays.h"
#include "io/groups.h"
#include "translate/outputs.h"
#include "translate/pipeline.h"
#include "translate/request.h"

vtkStandardNewMacro(vtkStokesGmshReader);

vtkStokesGmshReader::vtkStokesGmshReader() : vtkStokesAlgorithm("GmshReader") {
  Groups->AddObserver(vtkCommand::ModifiedEvent, this, &vtkStokesGmshReader::Modified);
}

vtkStokesGmshReader::~vtkStokesGmshReader() { Groups->RemoveAllObservers(); }

int vtkStokesGmshReader::CanReadFile(const char* name) {
  char first = 0;
  std::ifstream(name != nullptr ? name : "") >> first;
  return first != '(' ? 1 : 0;
}

vtkDataArraySelection* vtkStokesGmshReader::GetGroupSelection() { return Groups; }

int vtkStokesGmshReader::RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                                            vtkInformationVector* outputs) {
  Ahead.reset();
  try {
    AheadName = stokeslet::currentFileOf(GetProperties().value("FileName").texts, *this);
    Ahead = std::make_unique<stokeslet::MeshFile>(readMeshFile(AheadName, stokeslet::parseGmsh));
    for (const stokeslet::MeshFile::GroupName& group : groupsOf(*Ahead))
      Groups->AddArray(group.name.c_str());
  } catch (const std::exception&) {
    vtkDebugMacro("The file is wrong, which Execute will report.");
  }
  return Superclass::RequestInformation(request, inputs, outputs);
}

void vtkStokesGmshReader::Execute(stokeslet::Request& request) {
  const std::string name = stokeslet::currentFileOf(GetProperties().value("FileName").texts, *this);
  stokeslet::MeshFile file =
      Ahead && name == AheadName ? std::move(*Ahead) : readMeshFile(name, stokeslet::parseGmsh);
  Ahead.reset();
  if (Groups->GetNumberOfArraysEnabled() < Groups->GetNumberOfArrays()) {
    std::set<std::string> picked;
    for (int i = 0; i < Groups->GetNumberOfArrays(); ++i) {
      if (Groups->GetArraySetting(i) != 0) picked.insert(Groups->GetArrayName(i));
    }
    file = pickGroups(file, picked);
  }
  auto& output = request.output<vtkPointSet>();
  writeCells(cellMeshOf(file), output);
  writeFileArrays(file, stokeslet::arraysOf(output));
}
