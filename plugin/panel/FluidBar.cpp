#include "FluidBar.h"

#include <pqPipelineSource.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <QHBoxLayout>
#include <QSignalBlocker>
#include <array>

#include "base/units.h"
#include "proxies.h"
#include "widgets.h"

namespace stokeslet::panel {
namespace {

struct Liquid {
  double viscosity;  // Pa·s, at one atmosphere
  double temperature;
};

constexpr std::array<Liquid, 2> kWaters{{{kViscosityOfWater, 293.15}, {0.6913e-3, 310.15}}};

}  // namespace

FluidBar::FluidBar()
    : unit_(makeChoice("unit", {"Any units", "Mesh in m", "Mesh in mm", "Mesh in µm", "Mesh in nm",
                                "Mesh in Å"})),
      fluid_(makeChoice("liquid", {"Viscosity as set", "Water at 20 °C", "Water at 37 °C"})) {
  setObjectName("fluid");
  unit_->setToolTip("Velocities are then in this unit a second, and loads in SI units.");
  fluid_->setToolTip("Sets Viscosity, and Temperature if there is one. Choose a unit first.");
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins({});
  for (QComboBox* box : {unit_, fluid_}) {
    layout->addWidget(box);
    connect(box, qOverload<int>(&QComboBox::currentIndexChanged), this, &FluidBar::apply);
  }
}

void FluidBar::follow(pqPipelineSource* solve) {
  solve_ = solve;
  setVisible(solve != nullptr);
  if (solve == nullptr) return;
  vtkSMProxy* proxy = solve->getProxy();
  const QSignalBlocker quietUnit(unit_);
  const QSignalBlocker quietFluid(fluid_);
  unit_->setCurrentIndex(qRound(numberOf(proxy, "LengthUnit")));
  fluid_->setEnabled(unit_->currentIndex() > 0);
  fluid_->setCurrentIndex(0);
  for (int i = 0; i < static_cast<int>(kWaters.size()) && fluid_->isEnabled(); ++i) {
    if (numberOf(proxy, "Viscosity", kViscosityOfWater) == kWaters.at(i).viscosity &&
        (proxy->GetProperty("Temperature") == nullptr ||
         numberOf(proxy, "Temperature") == kWaters.at(i).temperature))
      fluid_->setCurrentIndex(i + 1);
  }
}

void FluidBar::apply() {
  if (solve_ == nullptr) return;
  const UndoStep step("Set the fluid");
  fluid_->setEnabled(unit_->currentIndex() > 0);
  change(solve_->getProxy(), [this](vtkSMProxy* proxy) {
    vtkSMPropertyHelper(proxy, "LengthUnit").Set(unit_->currentIndex());
    if (!fluid_->isEnabled() || fluid_->currentIndex() == 0) return;
    const Liquid& water = kWaters.at(fluid_->currentIndex() - 1);
    vtkSMPropertyHelper(proxy, "Viscosity").Set(water.viscosity);
    vtkSMPropertyHelper(proxy, "Temperature", true).Set(water.temperature);
  });
}

}  // namespace stokeslet::panel
