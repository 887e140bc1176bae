#include "ResultsPage.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqFileDialog.h>
#include <pqPipelineFilter.h>
#include <pqServer.h>
#include <pqServerManagerModel.h>
#include <pqTimeKeeper.h>
#include <vtkDataArray.h>
#include <vtkPVDataInformation.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkTable.h>

#include <QApplication>
#include <QClipboard>
#include <QGridLayout>
#include <QMessageBox>
#include <QSaveFile>
#include <QTableWidget>
#include <cmath>

#include "proxies.h"
#include "table_text.h"
#include "widgets.h"

namespace stokeslet::panel {
namespace {

QString kindOf(pqPipelineSource* source) { return source->getProxy()->GetXMLName(); }

pqPipelineSource* solveBehind(pqPipelineSource* source) {
  const QStringList solves{"StokesSolve", "StokesForward", "StokesResistance", "StokesTrajectory"};
  while (source != nullptr && !solves.contains(kindOf(source))) {
    auto* filter = qobject_cast<pqPipelineFilter*>(source);
    const bool fed = filter != nullptr && filter->getNumberOfInputs("Input") > 0;
    source = fed ? filter->getInput("Input", 0)->getSource() : nullptr;
  }
  return source;
}

bool isApplied(pqPipelineSource* source) {
  return source != nullptr && source->modifiedState() != pqProxy::UNINITIALIZED;
}

void solveActiveSurface() {
  pqOutputPort* surface = pqActiveObjects::instance().activePort();
  if (surface == nullptr) return;
  const UndoStep step("Solve");
  vtkSMViewProxy* view = renderView()->getViewProxy();
  vtkSMSourceProxy* solved = addToPipeline(
      "StokesSolve", surface->getSourceProxy(), surface->getPortNumber(),
      [](vtkSMProxy* proxy) { vtkSMPropertyHelper(proxy, "TargetAccuracy").Set(0.01); });
  display(solved, 0, view);
  vtkNew<vtkSMParaViewPipelineControllerWithRendering>()->Hide(surface->getSourceProxy(),
                                                               surface->getPortNumber(), view);
}

// Those of the time on show, if the table has times.
std::vector<vtkIdType> rowsToShow(vtkTable& table, double now) {
  auto* times = vtkDataArray::SafeDownCast(table.GetColumnByName("Time"));
  std::vector<vtkIdType> rows;
  double nearest = HUGE_VAL;
  for (vtkIdType row = 0; row < table.GetNumberOfRows(); ++row) {
    const double away = times != nullptr ? std::abs(times->GetTuple1(row) - now) : 0;
    if (away < nearest) rows.clear();
    if (away <= nearest) rows.push_back(row);
    nearest = std::min(nearest, away);
  }
  return rows;
}

}  // namespace

ResultsPage::ResultsPage(std::function<void()> onNewSolve)
    : onNewSolve_(std::move(onNewSolve)),
      summary_(makeLabel("summary")),
      start_(makeButton("solve", "Solve this surface",
                        "Drag it along x at unit speed and viscosity, and refine it until the "
                        "loads are within 1%. Then set your own values in the Properties panel.",
                        solveActiveSurface)),
      table_(new QTableWidget),
      exportButtons_(makeExportButtons()),
      viewButtons_(makeViewButtons()) {
  setObjectName("results");
  table_->setObjectName("loads");
  table_->setEditTriggers(QAbstractItemView::NoEditTriggers);
  table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
  table_->setWordWrap(false);
  table_->setMinimumWidth(48 * fontMetrics().averageCharWidth());
  auto* layout = new QVBoxLayout(this);
  for (QWidget* part :
       std::vector<QWidget*>{summary_, start_, table_, exportButtons_, viewButtons_})
    layout->addWidget(part);

  // Not at once, since the pipeline is still at work when it signals.
  soon_.setSingleShot(true);
  connect(&soon_, &QTimer::timeout, this, &ResultsPage::refresh);
  const auto later = [this] { soon_.start(); };
  connect(&pqActiveObjects::instance(), &pqActiveObjects::portChanged, this, later);
  connect(pqApplicationCore::instance()->getServerManagerModel(),
          &pqServerManagerModel::dataUpdated, this, later);
  later();
}

QWidget* ResultsPage::makeExportButtons() {
  auto* buttons = new QWidget;
  buttons->setObjectName("export");
  auto* layout = new QHBoxLayout(buttons);
  layout->setContentsMargins({});
  layout->addWidget(
      makeButton("copy", "Copy", "All columns and digits, for a spreadsheet.",
                 [this] { QApplication::clipboard()->setText(delimitedText(*bodies_, '\t')); }));
  layout->addWidget(makeButton("csv", "Export CSV…", "All columns and digits, to a file.",
                               [this] { exportTable(); }));
  return buttons;
}

QWidget* ResultsPage::makeViewButtons() {
  auto* buttons = new QWidget;
  buttons->setObjectName("add");
  auto* layout = new QGridLayout(buttons);
  layout->setContentsMargins({});
  const auto add = [&](const QString& name, const QString& tip, const Action& action) {
    const auto click = [this, name, action] {
      if (solve_ == nullptr) return;
      const UndoStep step("Show " + name);
      action(solve_->getSourceProxy(), renderView()->getViewProxy());
    };
    const int place = layout->count();
    layout->addWidget(makeButton(name.toLower(), name, tip, click), place / 2, place % 2);
  };
  const auto filter = [](const char* name, const Configure& configure = {}) -> Action {
    return [=](vtkSMSourceProxy* solve, vtkSMViewProxy* view) {
      display(addToPipeline(name, solve, 0, configure), 0, view);
    };
  };
  add("Slice", "The flow on a plane through the bodies.", filter("StokesFlowGrid"));
  add("Streamlines", "As seen from the first body.",
      filter("StokesStreamlines",
             [](vtkSMProxy* proxy) { vtkSMPropertyHelper(proxy, "Frame").Set(1); }));
  add("Arrows", "The force, with one head, and the torque, with two.", filter("StokesLoadArrows"));
  add("Residual", "Where the mesh is too coarse.",
      [](vtkSMSourceProxy* solve, vtkSMViewProxy* view) {
        colorBy(display(solve, 0, view), view, "Residual", true);
      });
  return buttons;
}

void ResultsPage::refresh() {
  // Progress reports run the event loop in the middle of a solve.
  pqServer* server = pqActiveObjects::instance().activeServer();
  if (server != nullptr && server->isProgressPending()) return soon_.start(100);

  pqPipelineSource* active = pqActiveObjects::instance().activeSource();
  solve_ = solveBehind(active);
  const bool resistance = solve_ != nullptr && kindOf(solve_) == "StokesResistance";
  bodies_ = isApplied(solve_) ? fetchTable(solve_->getProxy(), resistance ? 0 : 1) : nullptr;
  const bool solved = bodies_ != nullptr;
  if (solved) {
    summary_->setText(solve_->getSMName() + "\n" + solveSummary(*bodies_));
  } else if (solve_ == nullptr) {
    summary_->setText("Open a surface, press Apply, and solve it. Or try the Gallery.");
  } else {
    summary_->setText(isApplied(solve_) ? "There is no result. View > Output Messages says why."
                                        : "Set the motion and the fluid, and press Apply.");
  }
  start_->setVisible(solve_ == nullptr);
  start_->setEnabled(isApplied(active));
  exportButtons_->setEnabled(solved);
  viewButtons_->setEnabled(solved && !resistance);
  viewButtons_->findChild<QWidget*>("residual")
      ->setEnabled(solved && bodies_->GetColumnByName("ErrorEstimate") != nullptr);
  fillTable();
  if (solved && !solve_->property("stokesSeen").toBool()) {
    solve_->setProperty("stokesSeen", true);
    onNewSolve_();
  }
}

// A body to a column, since the panel is narrow.
void ResultsPage::fillTable() {
  table_->setRowCount(0);
  table_->setColumnCount(0);
  if (bodies_ == nullptr) return;
  const std::vector<vtkIdType> rows =
      rowsToShow(*bodies_, solve_->getServer()->getTimeKeeper()->getTime());
  table_->setColumnCount(static_cast<int>(rows.size()));
  for (vtkIdType c = 0; c < bodies_->GetNumberOfColumns(); ++c) {
    vtkAbstractArray& column = *bodies_->GetColumn(c);
    if (column.GetNumberOfComponents() > 4) continue;
    const bool heading = QString(column.GetName()) == "BodyId";
    const int line = table_->rowCount();
    if (!heading) {
      table_->insertRow(line);
      table_->setVerticalHeaderItem(line, new QTableWidgetItem(column.GetName()));
    }
    for (int body = 0; body < table_->columnCount(); ++body) {
      const QString text = readableText(*bodies_, column, rows[body]);
      if (heading) {
        table_->setHorizontalHeaderItem(body, new QTableWidgetItem("Body " + text));
      } else {
        table_->setItem(line, body, new QTableWidgetItem(text));
      }
    }
  }
  table_->resizeColumnsToContents();
}

void ResultsPage::exportTable() {
  // With a byte-order mark, which spreadsheets need to read names as UTF-8.
  const QByteArray text = (QChar(QChar::ByteOrderMark) + delimitedText(*bodies_, ',')).toUtf8();
  pqFileDialog dialog(nullptr, this, "Export the loads", {}, "CSV files (*.csv)");
  dialog.setObjectName("csvDialog");
  dialog.setFileMode(pqFileDialog::AnyFile);
  if (dialog.exec() != QDialog::Accepted) return;
  QSaveFile file(dialog.getSelectedFiles().first());
  if (file.open(QIODevice::WriteOnly) && file.write(text) == text.size() && file.commit()) return;
  QMessageBox::warning(this, "Export the loads",
                       QString("Cannot write %1: %2. Choose another place.")
                           .arg(file.fileName(), file.errorString()));
}

}  // namespace stokeslet::panel
