// The classes of properties and domains that the XML uses besides ParaView's own.
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMDoubleRangeDomain.h>
#include <vtkSMDoubleVectorProperty.h>
#include <vtkSMEnumerationDomain.h>
#include <vtkSMIntVectorProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMStringVectorProperty.h>

#include "registry.h"
#include "stokeslet/types.h"

namespace stokeslet {
namespace {

// A list that Python scripts see as a plain number or string while it holds exactly one item.
template <class Base>
struct PlainIfSingle : Base {
  int GetRepeatable() override { return this->GetNumberOfElements() != 1 ? 1 : 0; }
};

// A property whose default is computed from the input. It never reports its value as the default: a
// Python state or trace omits values that equal the default in the XML, and an omitted value would
// be fitted to the input again.
template <class Base>
struct Fitted : Base {
  bool IsValueDefault() override { return false; }
};

// The information about the data that an input property is connected to, or null.
vtkPVDataInformation* describeInput(vtkSMProperty* input) {
  const vtkSMPropertyHelper connection(input);
  auto* source = vtkSMSourceProxy::SafeDownCast(connection.GetAsProxy());
  if (source == nullptr) return nullptr;
  // A script may not have updated the input yet.
  if (source->GetDataInformation(connection.GetOutputPort())->GetNumberOfPoints() == 0)
    source->UpdatePipeline();
  return source->GetDataInformation(connection.GetOutputPort());
}

// Gives a widget's property a default value that fits around the input, or inside the input if that
// contains the fluid. The XML attribute `fit` selects which value is computed. It derives from a
// range domain so that the GUI offers a box widget for the property.
class vtkSMStokesFitDomain : public vtkSMDoubleRangeDomain {
 public:
  vtkTypeMacro(vtkSMStokesFitDomain, vtkSMDoubleRangeDomain);

  int IsInDomain(vtkSMProperty* /*property*/) override { return 1; }
  void Update(vtkSMProperty* /*changed*/) override {}

  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override {
    vtkPVDataInformation* input = describeInput(GetRequiredProperty("Input"));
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
    const auto value = values.find(fit_);
    if (value == values.end()) return 0;
    vtkSMPropertyHelper helper(property);
    helper.SetUseUnchecked(useUncheckedValues);
    helper.Set(value->second.data(), helper.GetNumberOfElements());
    return 1;
  }

 private:
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override {
    fit_ = element->GetAttributeOrEmpty("fit");
    return Superclass::ReadXMLAttributes(property, element);
  }

  std::string fit_;
};

// The enumeration of streamline seed types. The default is "Inlets" if the input is a channel with
// an inflow at some port.
class vtkSMStokesSeedDomain : public vtkSMEnumerationDomain {
 public:
  vtkTypeMacro(vtkSMStokesSeedDomain, vtkSMEnumerationDomain);

  void Update(vtkSMProperty* /*changed*/) override {}

  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override {
    vtkPVDataInformation* input = describeInput(GetRequiredProperty("Input"));
    if (input == nullptr) return 0;
    vtkPVArrayInformation* rates =
        input->GetFieldDataInformation()->GetArrayInformation("StokesPortFlowRates");
    if (rates == nullptr || !(rates->GetComponentRange(0)[1] > 0)) return 0;
    vtkSMPropertyHelper helper(property);
    helper.SetUseUnchecked(useUncheckedValues);
    helper.Set(GetEntryValueForText("Inlets"));
    return 1;
  }
};

}  // namespace

void addPropertyClasses(Registry& registry) {
  registry.addClass<PlainIfSingle<vtkSMDoubleVectorProperty>>("vtkSMStokesOptionalProperty");
  registry.addClass<PlainIfSingle<vtkSMStringVectorProperty>>("vtkSMStokesFilesProperty");
  registry.addClass<Fitted<vtkSMDoubleVectorProperty>>("vtkSMStokesFittedProperty");
  registry.addClass<Fitted<vtkSMIntVectorProperty>>("vtkSMStokesFittedIntProperty");
  registry.addClass<vtkSMStokesFitDomain>("vtkSMStokesFitDomain");
  registry.addClass<vtkSMStokesSeedDomain>("vtkSMStokesSeedDomain");
}

}  // namespace stokeslet
