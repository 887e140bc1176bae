#include "StokesDock.h"

#include <QTabWidget>

#include "ExplorerPage.h"
#include "GalleryPage.h"
#include "ResultsPage.h"
#include "legends.h"
#include "scenery.h"

StokesDock::StokesDock(QWidget* parent) : QDockWidget("Stokes", parent) {
  auto* tabs = new QTabWidget;
  tabs->setObjectName("tabs");
  tabs->addTab(new stokeslet::panel::ResultsPage([this, tabs] {
                 show();
                 raise();
                 tabs->setCurrentIndex(0);
               }),
               "Loads");
  tabs->addTab(new stokeslet::panel::ExplorerPage, "Error explorer");
  tabs->addTab(new stokeslet::panel::GalleryPage, "Gallery");
  setWidget(tabs);
  stokeslet::panel::watchLegends(this);
  stokeslet::panel::watchNewSolves(this);
}
