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

// The points are independent, so a sub-extent of the output needs only that sub-extent of the
// probe.
int vtkStokesFlowField::RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                                            vtkInformationVector* outputs) {
  using Pipeline = vtkStreamingDemandDrivenPipeline;
  Superclass::RequestUpdateExtent(request, inputs, outputs);
  vtkInformation* output = outputs->GetInformationObject(0);
  if (output->Has(Pipeline::WHOLE_EXTENT()) != 0 && output->Has(Pipeline::UPDATE_EXTENT()) != 0)
    inputs[1]->GetInformationObject(0)->CopyEntry(output, Pipeline::UPDATE_EXTENT());
  return 1;
}
