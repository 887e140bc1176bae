#pragma once

#include <string>

#include "vtkStokesBodyAlgorithm.h"

/// Stores a body's motion and other settings with its surface, for use by a downstream solve.
class vtkStokesBody : public vtkStokesBodyAlgorithm {
 public:
  static vtkStokesBody* New();
  vtkTypeMacro(vtkStokesBody, vtkStokesBodyAlgorithm);

  vtkSetMacro(BodyName, std::string);

 protected:
  vtkStokesBody();
  void Execute(stokeslet::Request& request) override;

 private:
  std::string BodyName;
};
