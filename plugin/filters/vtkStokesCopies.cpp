#include "vtkStokesCopies.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "base/error.h"
#include "geometry/mesh/combine.h"
#include "stokeslet/progress.h"
#include "stokeslet/shapes.h"
#include "stokeslet/types.h"
#include "translate/blocks.h"
#include "translate/copies.h"

vtkStandardNewMacro(vtkStokesCopies);

namespace stokeslet {
namespace {

// Reads the chosen point array, which must have from `least` to `most` components. Returns an empty
// matrix if no array is chosen.
Eigen::MatrixXd readAtPlaces(vtkDataSet& places, const ArrayChoice& choice,
                             const std::string& property, int least, int most) {
  if (choice.name.empty()) return {};
  vtkDataArray* array = places.GetPointData()->GetArray(choice.name.c_str());
  if (array == nullptr || array->GetNumberOfComponents() < least ||
      array->GetNumberOfComponents() > most) {
    throw InputError(message(property, " is '", choice.name,
                             "', but the Places have no such point ", "array with ", least,
                             most > least ? message(" or ", most) : "",
                             most > 1 ? " components" : " component", ". Choose another."));
  }
  Eigen::MatrixXd tuples = toMatrix(*array);
  requireFinite(tuples, property);
  return tuples;
}

}  // namespace
}  // namespace stokeslet

vtkStokesCopies::vtkStokesCopies() { SetPorts(2, {kSurface}); }

void vtkStokesCopies::Execute(stokeslet::Request& request) {
  request.replicated = true;
  const stokeslet::Triangulated shape = shapeToCopy(request.input(), request.ranks);
  std::vector<vtkSmartPointer<vtkDataSet>> parts;
  for (const stokeslet::Block& block : blocksOf(request.input(1), request.ranks))
    parts.push_back(block.data);
  if (parts.empty()) throw stokeslet::InputError("The Places have no points. Give some.");
  const vtkSmartPointer<vtkDataSet> places = stokeslet::appendDatasets(parts);
  const auto read = [&](int index, const char* property, int least, int most) {
    return stokeslet::readAtPlaces(*places, GetChosenArray(index), property, least, most);
  };
  vtkPointSet& output = request.output<vtkPointSet>();
  writeCopies(shape,
              stokeslet::placementsAt(stokeslet::pointsOf(*places), read(0, "Orientation", 3, 4),
                                      read(1, "Scale", 1, 1).reshaped(), stokeslet::Vec3(Axis)),
              output);
  for (const auto& [name, tuples] : {std::pair(stokeslet::kOwnForce, read(2, "Force", 3, 3)),
                                     {stokeslet::kOwnTorque, read(3, "Torque", 3, 3)},
                                     {stokeslet::kOwnDensity, read(4, "Density", 1, 1)}}) {
    if (tuples.size() > 0) stokeslet::addToCopies(name, tuples, output);
  }
}
