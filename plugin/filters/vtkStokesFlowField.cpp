#include "vtkStokesFlowField.h"

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include "translate/blocks.h"
#include "translate/request.h"

vtkStandardNewMacro(vtkStokesFlowField);

vtkStokesFlowField::vtkStokesFlowField() { SetPorts(2, {kLikeInput}); }

void vtkStokesFlowField::Execute(stokeslet::Request& request) {
  SampleFlow(request, stokeslet::copyLeaves(request.input(1), request.outputs[0]));
}

// The pipeline describes an output by the first input, but a grid's shape is the probe's.
int vtkStokesFlowField::RequestInformation(vtkInformation* /*request*/,
                                           vtkInformationVector** inputs,
                                           vtkInformationVector* outputs) {
  vtkInformation* probe = inputs[1]->GetInformationObject(0);
  vtkInformation* output = outputs->GetInformationObject(0);
  output->CopyEntry(probe, vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT());
  for (vtkInformationDoubleVectorKey* key :
       {vtkDataObject::ORIGIN(), vtkDataObject::SPACING(), vtkDataObject::DIRECTION()}) {
    output->CopyEntry(probe, key);
  }
  return 1;
}

int vtkStokesFlowField::RequestUpdateExtent(vtkInformation* /*request*/,
                                            vtkInformationVector** inputs,
                                            vtkInformationVector* /*outputs*/) {
  inputs[0]->GetInformationObject(0)->Remove(vtkStreamingDemandDrivenPipeline::UPDATE_EXTENT());
  return 1;
}
