#include "PortsPage.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqPipelineFilter.h>
#include <pqServerManagerModel.h>
#include <vtkDataArray.h>
#include <vtkPVArrayInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>
#include <vtkTable.h>

#include <QHeaderView>
#include <QLineEdit>
#include <QLocale>
#include <QSignalBlocker>
#include <QVBoxLayout>
#include <array>
#include <cmath>
#include <map>

#include "FluidBar.h"
#include "channel_views.h"
#include "exporting.h"
#include "proxies.h"
#include "table_text.h"
#include "widgets.h"

namespace stokeslet::panel {
namespace {

constexpr std::array<const char*, 2> kGivenProperties{"Pressures", "FlowRates"};
constexpr std::array<const char*, 3> kFoundColumns{"Pressure", "FlowRate", "ErrorEstimate"};

std::map<int, double> pairsOf(vtkSMProxy* channel, const char* property) {
  const std::vector<double> numbers = vtkSMPropertyHelper(channel, property).GetDoubleArray();
  std::map<int, double> pairs;
  for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
    pairs[qRound(numbers[i])] = numbers[i + 1];
  return pairs;
}

QList<pqPipelineSource*> channelsOf(pqPipelineSource* solve) {
  QList<pqPipelineSource*> channels;
  for (pqOutputPort* input : qobject_cast<pqPipelineFilter*>(solve)->getInputs("Input")) {
    if (pqPipelineSource* channel = sourceBehind(input->getSource(), {"StokesChannel"}))
      channels << channel;
  }
  return channels;
}

int portCountOf(pqPipelineSource* channel) {
  vtkPVArrayInformation* array = fieldArrayOf(channel->getSourceProxy(), "StokesChannelSetBacks");
  return array != nullptr ? static_cast<int>(array->GetNumberOfTuples()) : 0;
}

}  // namespace

PortsPage::PortsPage(std::function<void(QWidget*)> showPage)
    : showPage_(std::move(showPage)),
      summary_(makeLabel("summary")),
      make_(makeButton("make", "Make this surface a channel",
                       "Its open ends become ports. For a closed model of the fluid, then set "
                       "Port Points or Port Labels in the Properties panel.",
                       [] {
                         const UndoStep step("Make a channel");
                         addChannel();
                       })),
      fluid_(new FluidBar),
      table_(makeTable("table")),
      show_(makeButton("show", "Solve and show",
                       "The wall shear, the pressure, a slice and streamlines, in a new layout.",
                       [this] {
                         const UndoStep step("Show the channel");
                         showChannel(solve_ != nullptr ? solve_.data() : solveChannel(channel_));
                       })),
      exportButtons_(makeExportButtons(this, "ports", found_)) {
  setObjectName("ports");
  table_->setColumnCount(2 + kFoundColumns.size());
  auto* layout = new QVBoxLayout(this);
  for (QWidget* part :
       std::vector<QWidget*>{summary_, make_, fluid_, table_, show_, exportButtons_})
    layout->addWidget(part);
  followPipeline(soon_, this, [this] { refresh(); });
  connect(pqApplicationCore::instance()->getServerManagerModel(),
          &pqServerManagerModel::representationAdded, this, [this] { soon_.start(); });
}

void PortsPage::findSources() {
  pqPipelineSource* active = pqActiveObjects::instance().activeSource();
  solve_ = solveBehind(active);
  channel_ =
      solve_ != nullptr ? channelsOf(solve_).value(0) : sourceBehind(active, {"StokesChannel"});
  if (channel_ == nullptr) solve_ = nullptr;
  const auto filters =
      pqApplicationCore::instance()->getServerManagerModel()->findItems<pqPipelineFilter*>();
  for (pqPipelineFilter* filter : filters) {
    if (solve_ == nullptr && kindOf(filter) == "StokesSolve" &&
        channelsOf(filter).contains(channel_))
      solve_ = filter;
  }
  firstPort_ = 0;
  if (solve_ == nullptr) return;
  const QList<pqPipelineSource*> channels = channelsOf(solve_);
  for (int i = 0; channels[i] != channel_; ++i) firstPort_ += portCountOf(channels[i]);
}

void PortsPage::refresh() {
  findSources();
  if (isApplied(channel_)) bringUpToDate(*channel_);
  ports_ = isApplied(channel_) ? fetchTable(channel_->getProxy(), 1) : nullptr;
  const bool solves = ports_ != nullptr && isApplied(solve_) && kindOf(solve_) == "StokesSolve";
  if (solves) bringUpToDate(*solve_);
  found_ = solves ? fetchTable(solve_->getProxy(), 2) : nullptr;
  if (channel_ == nullptr) {
    summary_->setText("Open a channel's wall, or a solid model of its fluid, and press Apply.");
  } else if (!isApplied(channel_)) {
    summary_->setText("Press Apply to find the ports.");
  } else if (ports_ == nullptr || (solves && found_ == nullptr)) {
    summary_->setText("There is no result. View > Output Messages says why.");
  } else {
    summary_->setText(channel_->getSMName() +
                      "\nGive each port a pressure or a flow rate, which is positive into the "
                      "channel.");
  }
  make_->setVisible(channel_ == nullptr);
  make_->setEnabled(isApplied(pqActiveObjects::instance().activeSource()));
  fluid_->follow(solve_);
  show_->setEnabled(ports_ != nullptr && (solve_ == nullptr || isApplied(solve_)));
  exportButtons_->setEnabled(found_ != nullptr);
  fillTable();
  labels_.show(ports_, {channel_, solve_});
  if (isApplied(channel_) && !channel_->property("stokesSeen").toBool()) {
    channel_->setProperty("stokesSeen", true);
    showPage_(this);
  }
}

void PortsPage::fillTable() {
  // If the flow rates do not balance, the filter outputs no ports. The rows must stay visible so
  // that the user can correct them.
  if (ports_ != nullptr) channel_->setProperty("stokesPorts", portCountOf(channel_));
  table_->setRowCount(channel_ != nullptr ? channel_->property("stokesPorts").toInt() : 0);
  const Units units = found_ != nullptr ? unitsOf(*found_) : Units();
  table_->setHorizontalHeaderLabels(
      {"Given", "Value", withUnit("Pressure", units), withUnit("FlowRate", units), "Error"});
  if (channel_ == nullptr) return;
  std::map<int, double> pressures = pairsOf(channel_->getProxy(), kGivenProperties[0]);
  std::map<int, double> rates = pairsOf(channel_->getProxy(), kGivenProperties[1]);
  if (pressures.empty() && rates.empty()) pressures[0] = 1;
  for (int port = 0; port < table_->rowCount(); ++port) {
    const bool givesRate = rates.count(port) != 0;
    fillRow(port, givesRate, givesRate ? rates[port] : pressures[port]);
  }
  table_->resizeColumnsToContents();
  table_->setColumnWidth(1, 11 * fontMetrics().averageCharWidth());
  table_->setMinimumWidth(table_->horizontalHeader()->length() + 2 * table_->frameWidth() +
                          table_->verticalHeader()->sizeHint().width());
}

void PortsPage::fillRow(int port, bool givesRate, double value) {
  if (table_->cellWidget(port, 0) == nullptr) {
    table_->setVerticalHeaderItem(port, new QTableWidgetItem(QString("Port %1").arg(port)));
    QComboBox* kind = makeChoice(QString("given%1").arg(port), {"Pressure", "Flow rate"});
    auto* number = new QLineEdit;
    number->setObjectName(QString("value%1").arg(port));
    connect(kind, qOverload<int>(&QComboBox::currentIndexChanged), this, &PortsPage::takeEdits);
    connect(number, &QLineEdit::editingFinished, this, &PortsPage::takeEdits);
    table_->setCellWidget(port, 0, kind);
    table_->setCellWidget(port, 1, number);
  }
  const QSignalBlocker quiet(table_->cellWidget(port, 0));
  qobject_cast<QComboBox*>(table_->cellWidget(port, 0))->setCurrentIndex(givesRate ? 1 : 0);
  auto* number = qobject_cast<QLineEdit*>(table_->cellWidget(port, 1));
  if (!number->isModified())
    number->setText(QString::number(value, 'g', QLocale::FloatingPointShortest));
  for (int k = 0; k < static_cast<int>(kFoundColumns.size()); ++k) {
    vtkAbstractArray* column =
        found_ != nullptr ? found_->GetColumnByName(kFoundColumns.at(k)) : nullptr;
    const bool known = column != nullptr && firstPort_ + port < column->GetNumberOfTuples();
    auto* item =
        new QTableWidgetItem(known ? readableText(*found_, *column, firstPort_ + port) : "");
    item->setFlags(item->flags() & ~Qt::ItemIsEditable);
    table_->setItem(port, 2 + k, item);
  }
}

void PortsPage::takeEdits() {
  if (channel_ == nullptr) return;
  soon_.start();
  std::array<std::vector<double>, 2> given;
  bool valid = true;
  for (int port = 0; port < table_->rowCount(); ++port) {
    auto* number = qobject_cast<QLineEdit*>(table_->cellWidget(port, 1));
    number->setModified(false);
    bool isNumber = false;
    const double value = number->text().toDouble(&isNumber);
    valid = valid && isNumber && std::isfinite(value);
    std::vector<double>& pairs =
        given.at(qobject_cast<QComboBox*>(table_->cellWidget(port, 0))->currentIndex());
    pairs.insert(pairs.end(), {1.0 * port, value});
  }
  const auto holds = [&](int k) {
    return given.at(k) ==
           vtkSMPropertyHelper(channel_->getProxy(), kGivenProperties.at(k)).GetDoubleArray();
  };
  if (!valid || (holds(0) && holds(1))) return;
  const UndoStep step("Set the ports");
  change(channel_->getProxy(), [&](vtkSMProxy* proxy) {
    for (const int k : {0, 1}) {
      vtkSMPropertyHelper property(proxy, kGivenProperties.at(k));
      property.SetNumberOfElements(given.at(k).size());
      if (!given.at(k).empty()) property.Set(given.at(k).data(), given.at(k).size());
    }
  });
}

}  // namespace stokeslet::panel
