#include "StokesToolBar.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqObjectBuilder.h>
#include <pqServerManagerModel.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>

#include <QDockWidget>

#include "proxies.h"

namespace {

enum class Needs { Nothing, Surface, SolvedSurface };

bool activePortHas(Needs needs) {
  if (needs == Needs::Nothing) return pqActiveObjects::instance().activeServer() != nullptr;
  pqOutputPort* port = pqActiveObjects::instance().activePort();
  if (port == nullptr || port->getSource()->modifiedState() == pqProxy::UNINITIALIZED) return false;
  vtkPVDataInformation* data = port->getDataInformation();
  return data->GetNumberOfCells() > 0 &&
         (needs == Needs::Surface ||
          data->GetFieldDataInformation()->GetArrayInformation("StokesFormatVersion") != nullptr);
}

// Creates the source or filter as ParaView's menus do, so it waits for Apply.
void createProxy(const QString& name, Needs needs) {
  const stokeslet::panel::UndoStep step("Create " + name);
  pqObjectBuilder* builder = pqApplicationCore::instance()->getObjectBuilder();
  pqActiveObjects& active = pqActiveObjects::instance();
  if (needs == Needs::Nothing) {
    builder->createSource("sources", name, active.activeServer());
    return;
  }
  const QList<pqOutputPort*> inputs = needs == Needs::Surface
                                          ? stokeslet::panel::selectedPorts()
                                          : QList<pqOutputPort*>{active.activePort()};
  builder->createFilter("filters", name, {{"Input", inputs}}, active.activeServer());
}

}  // namespace

StokesToolBar::StokesToolBar(QWidget* parent) : QToolBar("Stokes", parent) {
  setObjectName("stokesToolBar");
  const std::vector<std::tuple<QString, QString, Needs>> tools{
      {"StokesSphere", "Stokes Sphere", Needs::Nothing},
      {"StokesSolve", "Stokes Solve", Needs::Surface},
      {"StokesResistance", "Stokes Resistance", Needs::Surface},
      {"StokesFlowGrid", "Stokes Flow Grid", Needs::SolvedSurface},
      {"StokesStreamlines", "Stokes Streamlines", Needs::SolvedSurface}};
  for (const auto& [name, text, needs] : tools) {
    QAction* action = addTool(name, text);
    connect(action, &QAction::triggered, this, [name = name, needs = needs] {
      if (activePortHas(needs)) createProxy(name, needs);
    });
    const auto enable = [action, needs = needs] { action->setEnabled(activePortHas(needs)); };
    const pqActiveObjects* active = &pqActiveObjects::instance();
    connect(active, &pqActiveObjects::portChanged, this, enable, Qt::QueuedConnection);
    connect(active, &pqActiveObjects::serverChanged, this, enable, Qt::QueuedConnection);
    connect(active, &pqActiveObjects::dataUpdated, this, enable, Qt::QueuedConnection);
    enable();
  }
  connect(addTool("StokesPanel", "Show the Stokes panel"), &QAction::triggered, this, [] {
    if (auto* dock = pqCoreUtilities::mainWidget()->findChild<QDockWidget*>("StokesDock")) {
      dock->show();
      dock->raise();
    }
  });
}

QAction* StokesToolBar::addTool(const QString& name, const QString& text) {
  QAction* action = addAction(QIcon(":/StokesletSurfaces/icons/" + name + ".svg"), text);
  action->setObjectName(name);
  return action;
}
