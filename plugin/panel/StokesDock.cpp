#include "StokesDock.h"

#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkPVArrayInformation.h>
#include <vtkSMPVRepresentationProxy.h>

#include <QTabWidget>
#include <QTimer>

#include "ExplorerPage.h"
#include "GalleryPage.h"
#include "ResultsPage.h"
#include "proxies.h"

namespace {

void chooseColorRange(pqDataRepresentation& shown) {
  pqPipelineSource* source = shown.getInput();
  vtkPVArrayInformation* array =
      vtkSMPVRepresentationProxy::GetArrayInformationForColorArray(shown.getProxy());
  if (source == nullptr || array == nullptr) return;
  const QString kind = source->getProxy()->GetXMLName();
  const QString name = array->GetName();
  const double* range = array->GetComponentRange(array->GetNumberOfComponents() > 1 ? -1 : 0);
  if (!(range[1] > range[0])) return;
  const pqScopedUndoExclude notToUndo;
  if (kind == "StokesError" && name == "Error") {
    // Errors span decades, which ParaView's own default would show as one colour.
    stokeslet::panel::setLogScale(shown.getProxy(), std::max(range[0], 1e-3 * range[1]), range[1]);
  } else if (kind.startsWith("Stokes") && name == "Traction") {
    // The default would spread the last digits of a uniform traction over all the colours.
    stokeslet::panel::includeZero(shown.getProxy(), range[1]);
  }
  shown.renderViewEventually();
}

void watchColors(pqRepresentation* added) {
  auto* shown = qobject_cast<pqDataRepresentation*>(added);
  if (shown == nullptr || pqApplicationCore::instance()->isLoadingState()) return;
  // It has no input or colours yet.
  QTimer::singleShot(0, shown, [shown] { chooseColorRange(*shown); });
}

}  // namespace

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
  connect(pqApplicationCore::instance()->getServerManagerModel(),
          &pqServerManagerModel::representationAdded, this, watchColors);
}
