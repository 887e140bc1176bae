#include "ResultsPage.h"

#include <pqActiveObjects.h>
#include <pqServer.h>
#include <pqTimeKeeper.h>
#include <vtkDataArray.h>
#include <vtkSMSourceProxy.h>
#include <vtkTable.h>

#include <pqPipelineSource.h>
#include <QGridLayout>
#include <QHeaderView>
#include <QSignalBlocker>
#include <QTableWidget>
#include <algorithm>
#include <cmath>

#include "FluidBar.h"
#include "exporting.h"
#include "proxies.h"
#include "scenery.h"
#include "stokeslet/options.h"
#include "system/layer_solver.h"
#include "table_text.h"
#include "widgets.h"

namespace stokeslet::panel {
namespace {

// The rows whose time is nearest to `now`, or all rows if the table has no times.
std::vector<long long> rowsToShow(vtkTable& table, double now) {
  auto* times = vtkDataArray::SafeDownCast(table.GetColumnByName("Time"));
  std::vector<long long> rows;
  double nearest = HUGE_VAL;
  for (vtkIdType row = 0; row < table.GetNumberOfRows(); ++row) {
    const double away = times != nullptr ? std::abs(times->GetTuple1(row) - now) : 0;
    if (away < nearest) rows.clear();
    if (away <= nearest) rows.push_back(row);
    nearest = std::min(nearest, away);
  }
  return rows;
}

// Whether `name` is the error estimate of a column that the table lacks. A resistance table has
// estimates for unit motions, which would be confusing without a Force or Velocity column.
bool isBarOfNoColumn(vtkTable& table, const QString& name) {
  return name.endsWith("Error") && table.GetColumnByName(qPrintable(name.chopped(5))) == nullptr;
}

bool missedItsTarget(vtkSMProxy* solve, vtkTable& bodies) {
  auto* errors = vtkDataArray::SafeDownCast(bodies.GetColumnByName("ErrorEstimate"));
  const bool automatic = numberOf(solve, "Method") == static_cast<int>(Method::Automatic);
  const double target = numberOf(solve, "TargetAccuracy", automatic ? kDefaultTarget : 0);
  return errors != nullptr && target > 0 && errors->GetRange()[1] > target;
}

}  // namespace

ResultsPage::ResultsPage(std::function<void(QWidget*)> showPage)
    : showPage_(std::move(showPage)),
      summary_(makeLabel("summary")),
      missed_(makeLabel("missed", "Target Accuracy was not reached. Output Messages says why.")),
      start_(makeButton("solve", "Solve this surface",
                        "Drag it along x at unit speed and viscosity, and refine it until the "
                        "loads are within 1%. Then set your own values in the Properties panel.",
                        [] {
                          const UndoStep step("Solve");
                          solveSelectedSurfaces();
                        })),
      fluid_(new FluidBar),
      table_(makeTable("loads")),
      matrixChoice_(makeChoice("which", {"Resistance", "Mobility"})),
      matrix_(makeTable("matrix")),
      exportButtons_(makeExportButtons(this, "loads", bodies_)),
      viewButtons_(makeViewButtons()) {
  setObjectName("results");
  table_->setMinimumWidth(58 * fontMetrics().averageCharWidth());
  auto* layout = new QVBoxLayout(this);
  for (QWidget* part : std::vector<QWidget*>{summary_, missed_, start_, fluid_, table_,
                                             matrixChoice_, matrix_, exportButtons_, viewButtons_})
    layout->addWidget(part);
  connect(table_, &QTableWidget::currentCellChanged, this, &ResultsPage::fillMatrix);
  connect(matrixChoice_, qOverload<int>(&QComboBox::currentIndexChanged), this,
          &ResultsPage::fillMatrix);

  followPipeline(soon_, this, [this] { refresh(); });
}

QWidget* ResultsPage::makeViewButtons() {
  auto* buttons = new QWidget;
  buttons->setObjectName("add");
  auto* layout = new QGridLayout(buttons);
  layout->setContentsMargins({});
  const auto add = [&](const QString& name, const QString& tip,
                       const std::function<void(pqPipelineSource*)>& action) {
    const auto click = [this, name, action] {
      if (solve_ == nullptr) return;
      const UndoStep step("Show " + name);
      action(solve_);
    };
    const int place = layout->count();
    layout->addWidget(makeButton(name.toLower(), name, tip, click), place / 2, place % 2);
  };
  add("Slice", "The flow on a plane through the bodies, as seen from the first.", addSlice);
  add("Streamlines", "As seen from the first body.", addStreamlines);
  add("Arrows", "The force, with one head, and the torque, with two.", addArrows);
  add("Residual", "Where the mesh is too coarse.", showResidual);
  add("Plot", "The loads and velocities against time, of the body whose column you have clicked.",
      [this](pqPipelineSource* solve) {
        // Creating a view runs the event loop, in which a refresh may replace `bodies_`.
        const vtkSmartPointer<vtkTable> kept = bodies_;
        addHistory(solve, *kept, kept->GetValueByName(chosenRow(), "BodyId").ToInt());
      });
  add("Play", "The run, with the bodies' paths and their contacts.", playRun);
  add("Tile", "The bodies in the periodic cells round this one.", addTiles);
  return buttons;
}

void ResultsPage::refresh() {
  pqPipelineSource* active = pqActiveObjects::instance().activeSource();
  solve_ = solveBehind(active);
  const bool onlyTables = solve_ != nullptr && (kindOf(solve_) == "StokesResistance" ||
                                                kindOf(solve_) == "StokesPermeability");
  if (isApplied(solve_)) bringUpToDate(*solve_);
  bodies_ = isApplied(solve_) ? fetchTable(solve_->getProxy(), onlyTables ? 0 : 1) : nullptr;
  const bool solved = bodies_ != nullptr;
  if (solved) {
    summary_->setText(solve_->getSMName() + "\n" + solveSummary(*bodies_));
  } else if (solve_ == nullptr) {
    summary_->setText("Open a surface, press Apply, and solve it. Or try the Gallery.");
  } else {
    summary_->setText(isApplied(solve_) ? "There is no result. View > Output Messages says why."
                                        : "Set the motion and the fluid, and press Apply.");
  }
  missed_->setVisible(solved && missedItsTarget(solve_->getProxy(), *bodies_));
  start_->setVisible(solve_ == nullptr);
  const QList<pqOutputPort*> selected = selectedPorts();
  start_->setText(selected.size() > 1
                      ? QString("Solve these %1 surfaces together").arg(selected.size())
                      : "Solve this surface");
  start_->setEnabled(!selected.isEmpty() &&
                     std::all_of(selected.begin(), selected.end(),
                                 [](pqOutputPort* port) { return isApplied(port->getSource()); }));
  fluid_->follow(solve_);
  exportButtons_->setEnabled(solved);
  viewButtons_->setEnabled(solved && !onlyTables);
  viewButtons_->findChild<QWidget*>("residual")
      ->setEnabled(solved && bodies_->GetColumnByName("ErrorEstimate") != nullptr);
  for (const char* ofRuns : {"plot", "play"}) {
    viewButtons_->findChild<QWidget*>(ofRuns)->setVisible(
        solved && bodies_->GetColumnByName("Time") != nullptr);
  }
  viewButtons_->findChild<QWidget*>("tile")->setVisible(
      solved && !onlyTables && numberOf(solve_->getProxy(), "Periodic") != 0);
  fillTable();
  fillMatrix();
  if (!solved) return;
  if (!solve_->property("stokesSeen").toBool() && !solve_->getSMName().startsWith("Explorer")) {
    solve_->setProperty("stokesSeen", true);
    // A channel's results are on its own page.
    if (fieldArrayOf(solve_->getSourceProxy(), "StokesPortFlowRates") == nullptr) showPage_(this);
  }
  drawBoundsOnce(solve_);
}

// Shows one body per column, since the panel is narrow. The table is not cleared first, because it
// would lose its headings and the user's position at each frame of an animation.
void ResultsPage::fillTable() {
  const QSignalBlocker quiet(table_);
  rows_.clear();
  if (bodies_ != nullptr)
    rows_ = rowsToShow(*bodies_, solve_->getServer()->getTimeKeeper()->getTime());
  // Displaying thousands of bodies would delay each frame. The export includes them all.
  constexpr std::size_t kMostBodies = 200;
  rows_.resize(std::min(rows_.size(), kMostBodies));
  table_->setColumnCount(static_cast<int>(rows_.size()));
  if (!rows_.empty() && bodies_->GetColumnByName("BodyId") == nullptr)
    table_->setHorizontalHeaderLabels({"Cell"});
  int lines = 0;
  for (vtkIdType c = 0; bodies_ != nullptr && c < bodies_->GetNumberOfColumns(); ++c) {
    vtkAbstractArray& column = *bodies_->GetColumn(c);
    if (column.GetNumberOfComponents() > 4 || isBarOfNoColumn(*bodies_, column.GetName())) continue;
    const bool heading = QString(column.GetName()) == "BodyId";
    const int line = lines;
    if (!heading) {
      table_->setRowCount(std::max(++lines, table_->rowCount()));
      table_->setVerticalHeaderItem(
          line, new QTableWidgetItem(withUnit(column.GetName(), unitsOf(*bodies_))));
    }
    for (int body = 0; body < table_->columnCount(); ++body) {
      const QString text = readableText(*bodies_, column, rows_[body]);
      if (heading) {
        table_->setHorizontalHeaderItem(body, new QTableWidgetItem("Body " + text));
      } else {
        table_->setItem(line, body, new QTableWidgetItem(text));
      }
    }
  }
  table_->setRowCount(lines);
  table_->resizeColumnsToContents();
}

long long ResultsPage::chosenRow() const { return rows_.at(std::max(0, table_->currentColumn())); }

void ResultsPage::fillMatrix() {
  const bool ofCell = bodies_ != nullptr && bodies_->GetColumnByName("Permeability") != nullptr;
  const QByteArray name = ofCell                               ? "Permeability"
                          : matrixChoice_->currentIndex() == 0 ? "Resistance"
                                                               : "Mobility";
  auto* column =
      bodies_ != nullptr ? vtkDataArray::SafeDownCast(bodies_->GetColumnByName(name)) : nullptr;
  matrixChoice_->setVisible(column != nullptr && !ofCell);
  matrix_->setVisible(column != nullptr);
  if (column == nullptr) return;
  QStringList rows{"Fx", "Fy", "Fz", "Tx", "Ty", "Tz"};
  QStringList columns{"Ux", "Uy", "Uz", "Ωx", "Ωy", "Ωz"};
  if (name == "Mobility") std::swap(rows, columns);
  if (ofCell) {
    columns = QStringList{"x", "y", "z"};
    rows = QStringList{withUnit(name, unitsOf(*bodies_)) + " x", "y", "z"};
  }
  for (int i = 0; i < 2 && !ofCell; ++i) {
    matrixChoice_->setItemText(
        i, QString("Body %1: %2")
               .arg(bodies_->GetValueByName(chosenRow(), "BodyId").ToString().c_str(),
                    withUnit(i == 0 ? "Resistance" : "Mobility", unitsOf(*bodies_))));
  }
  const int size = ofCell ? 3 : 6;
  matrix_->setRowCount(size);
  matrix_->setColumnCount(size);
  matrix_->setVerticalHeaderLabels(rows);
  matrix_->setHorizontalHeaderLabels(columns);
  for (int k = 0; k < size * size; ++k)
    matrix_->setItem(k / size, k % size,
                     new QTableWidgetItem(matrixEntryText(*column, chosenRow(), k)));
  matrix_->resizeColumnsToContents();
  matrix_->resizeRowsToContents();
  // Widen the panel so that the whole matrix is visible.
  const int frame = 2 * matrix_->frameWidth();
  matrix_->setMinimumWidth(matrix_->horizontalHeader()->length() +
                           matrix_->verticalHeader()->sizeHint().width() + frame);
  matrix_->setFixedHeight(matrix_->verticalHeader()->length() +
                          matrix_->horizontalHeader()->sizeHint().height() + frame);
}

}  // namespace stokeslet::panel
