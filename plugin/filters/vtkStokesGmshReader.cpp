#include "vtkStokesGmshReader.h"

#include <vtkCommand.h>
#include <vtkDataArraySelection.h>
#include <vtkObjectFactory.h>

#include <fstream>

#include "io/groups.h"
#include "translate/file_cells.h"
#include "translate/request.h"

vtkStandardNewMacro(vtkStokesGmshReader);

vtkStokesGmshReader::vtkStokesGmshReader() {
  SetPorts(0, {"vtkUnstructuredGrid"});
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
    AheadName = GetCurrentFileName();
    Ahead = std::make_unique<stokeslet::MeshFile>(readMeshFile(AheadName, stokeslet::parseGmsh));
    for (const stokeslet::MeshFile::GroupName& group : groupsOf(*Ahead))
      Groups->AddArray(group.name.c_str());
  } catch (const std::exception&) {
    vtkDebugMacro("The file is wrong, which Execute will report.");
  }
  return Superclass::RequestInformation(request, inputs, outputs);
}

void vtkStokesGmshReader::Execute(stokeslet::Request& request) {
  const std::string name = GetCurrentFileName();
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
  writeMeshFile(file, request.output<vtkUnstructuredGrid>());
}
