#include "vtkStokesBody.h"

#include <vtkObjectFactory.h>

#include "frontend/body_settings.h"
#include "translate/blocks.h"
#include "translate/request.h"

vtkStandardNewMacro(vtkStokesBody);

vtkStokesBody::vtkStokesBody() { SetPorts(1, {kLikeInput}); }

void vtkStokesBody::Execute(stokeslet::Request& request) {
  stokeslet::BodySettings settings = GetBodySettings();
  settings.name = BodyName;
  for (vtkDataSet* leaf : stokeslet::copyLeaves(request.input(), request.outputs[0])) {
    storeSettings(settings, stokeslet::arraysOf(*leaf));
  }
}
