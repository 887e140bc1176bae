#include "vtkSMStokesFitDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <map>

#include "stokeslet/types.h"

vtkStandardNewMacro(vtkSMStokesFitDomain);

int vtkSMStokesFitDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) {
  Fit = element->GetAttributeOrEmpty("fit");
  return Superclass::ReadXMLAttributes(property, element);
}

vtkPVDataInformation* vtkSMStokesFitDomain::DescribeInput(vtkSMProperty* input) {
  const vtkSMPropertyHelper connection(input);
  auto* source = vtkSMSourceProxy::SafeDownCast(connection.GetAsProxy());
  if (source == nullptr) return nullptr;
  // A script may not have updated the input yet.
  if (source->GetDataInformation(connection.GetOutputPort())->GetNumberOfPoints() == 0)
    source->UpdatePipeline();
  return source->GetDataInformation(connection.GetOutputPort());
}

int vtkSMStokesFitDomain::SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) {
  using stokeslet::Vec3;
  vtkPVDataInformation* input = DescribeInput(GetRequiredProperty("Input"));
  if (input == nullptr || input->GetNumberOfPoints() == 0) return 0;
  const Eigen::Matrix<double, 2, 3> bounds(input->GetBounds());
  Vec3 center = bounds.colwise().mean();
  const Vec3 sizes = bounds.row(1) - bounds.row(0);
  Vec3 lengths = sizes.array() + sizes.norm();
  double width = 2 * sizes.norm();
  Vec3 seeds = center;
  double radius = 0.55 * sizes.norm();
  Vec3 across = 0.8 * sizes.norm() * Vec3::UnitY();
  if (vtkPVArrayInformation* ball =
          input->GetFieldDataInformation()->GetArrayInformation("StokesOpenSpace")) {
    for (int k = 0; k < 3; ++k) seeds[k] = ball->GetComponentRange(k)[0];
    radius = 0.9 * ball->GetComponentRange(3)[0];
    lengths = sizes;
    width = sizes.maxCoeff();
    across = radius * Vec3::Unit(sizes.y() == width && sizes.x() < width ? 0 : 1);
  }
  vtkPVArrayInformation* origin =
      input->GetFieldDataInformation()->GetArrayInformation("StokesCellOrigin");
  vtkPVArrayInformation* periods =
      input->GetFieldDataInformation()->GetArrayInformation("StokesCellLengths");
  if (origin != nullptr && periods != nullptr) {
    for (int k = 0; k < 3; ++k) {
      lengths[k] = periods->GetComponentRange(k)[0];
      center[k] = seeds[k] = origin->GetComponentRange(k)[0] + lengths[k] / 2;
    }
    width = lengths.maxCoeff();
    radius = 0.7 * lengths.minCoeff();
    across = 0.49 * lengths.y() * Vec3::UnitY();
  }
  const std::map<std::string, Vec3> values{{"center", center},
                                           {"width", Vec3::Constant(width)},
                                           {"corner", center - lengths / 2},
                                           {"lengths", lengths},
                                           {"seeds", seeds},
                                           {"radius", Vec3::Constant(radius)},
                                           {"start", seeds - across},
                                           {"end", seeds + across}};
  const auto value = values.find(Fit);
  if (value == values.end()) return 0;
  vtkSMPropertyHelper helper(property);
  helper.SetUseUnchecked(useUncheckedValues);
  helper.Set(value->second.data(), helper.GetNumberOfElements());
  return 1;
}
