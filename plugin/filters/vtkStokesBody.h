#pragma once

#include <string>

#include "vtkStokesBodyAlgorithm.h"

/// Gives a surface its own motion to carry into a solve.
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
