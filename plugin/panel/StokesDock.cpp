#include "StokesDock.h"

#include <pqApplicationCore.h>
#include <pqCoreUtilities.h>
#include <pqProgressManager.h>

#include <QTabWidget>
#include <QWindow>

#include "ExplorerPage.h"
#include "GalleryPage.h"
#include "PortsPage.h"
#include "ResultsPage.h"
#include "legends.h"
#include "paraview_versions.h"
#include "scenery.h"

namespace {

// While a filter runs, ParaView 6.1 discards each click at the main window, before it reaches the
// Abort button. This exempts the window. Clicks on other widgets are still discarded at those
// widgets.
void letClicksReachAbort(QObject* owner) {
  pqProgressManager* progress = pqApplicationCore::instance()->getProgressManager();
  QObject::connect(progress, &pqProgressManager::progressStartEvent, owner, [progress] {
    const QWidget* main = pqCoreUtilities::mainWidget();
    QWindow* window = main != nullptr ? main->windowHandle() : nullptr;
    if (window != nullptr && !progress->nonBlockableObjects().contains(window))
      progress->addNonBlockableObject(window);
  });
}

}  // namespace

StokesDock::StokesDock(QWidget* parent) : QDockWidget("Stokes", parent) {
  auto* tabs = new QTabWidget;
  tabs->setObjectName("tabs");
  const auto showPage = [this, tabs](QWidget* page) {
    show();
    raise();
    tabs->setCurrentWidget(page);
  };
  tabs->addTab(new stokeslet::panel::ResultsPage(showPage), "Loads");
  tabs->addTab(new stokeslet::panel::PortsPage(showPage), "Ports");
  tabs->addTab(new stokeslet::panel::ExplorerPage, "Error explorer");
  tabs->addTab(new stokeslet::panel::GalleryPage, "Gallery");
  setWidget(tabs);
  stokeslet::panel::watchLegends(this);
  stokeslet::panel::watchNewSolves(this);
  if (stokeslet::panel::kAbortReachesFilters) letClicksReachAbort(this);
}
