#include "ExplorerPage.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqServer.h>
#include <pqServerManagerModel.h>
#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkTable.h>

#include <QCheckBox>
#include <QElapsedTimer>
#include <QFormLayout>
#include <QSlider>
#include <algorithm>
#include <cmath>

#include "proxies.h"
#include "widgets.h"

namespace stokeslet::panel {
namespace {

constexpr int kStepsInADecade = 10;
constexpr int kZeroStep = -5 * kStepsInADecade - 1;

QSlider* makeSlider(const QString& name, int least, int most, int value) {
  auto* slider = new QSlider(Qt::Horizontal);
  slider->setObjectName(name);
  slider->setRange(least, most);
  slider->setValue(value);
  return slider;
}

QCheckBox* makeCheck(const QString& name, const QString& text) {
  auto* box = new QCheckBox(text);
  box->setObjectName(name);
  return box;
}

QString measureOf(const Exploration& shown) {
  const QStringList measures{"Error of the drag",
                             "Error of the torque",
                             "Error of the torque",
                             "Error of the speed",
                             "Leak",
                             "Estimated error of the loads"};
  return shown.problem == 0 && shown.reference < kDuctCase ? "Error of the velocity (rms)"
                                                           : measures[shown.reference];
}

}  // namespace

ExplorerPage::ExplorerPage()
    : reference_(makeChoice("case", {"Translating sphere", "Rotating sphere", "Rotating spheroid",
                                     "Squirmer", "Cube in a duct", "Your own mesh"})),
      problem_(makeChoice("problem", {"Forces to velocities", "Velocities to forces"})),
      method_(makeChoice("method", kMethods)),
      beside_(makeChoice("beside", QStringList("Nothing") + kMethods)),
      epsilon_(makeSlider("epsilon", kZeroStep, -6, -2 * kStepsInADecade)),
      frequency_(makeSlider("resolution", 2, 16, 6)),
      relative_(makeCheck("relative", "Relative error")),
      hold_(makeCheck("hold", "Hold the colour scale")),
      readout_(makeLabel("readout", "See how far each method is from a flow that is known.")),
      duration_(makeLabel("duration")) {
  setObjectName("explorer");
  epsilon_->setToolTip("The width of the blob that each force is spread over. Far left is 0.");
  frequency_->setToolTip(
      "More triangles, and so a smaller spacing h. Curved has cells three times as large, "
      "and so about as many unknowns. Constant, Points and Quadrature go only half as far.");
  // Changes that arrive during a solve are merged, so that only the latest settings are solved
  // next.
  pending_.setSingleShot(true);
  pending_.setInterval(15);
  connect(&pending_, &QTimer::timeout, this, &ExplorerPage::apply);
  const auto changed = [this] {
    fitControls();
    if (!pending_.isActive()) pending_.start();
  };
  for (QComboBox* box : {reference_, problem_, method_, beside_})
    connect(box, qOverload<int>(&QComboBox::currentIndexChanged), this, changed);
  for (QSlider* slider : {epsilon_, frequency_})
    connect(slider, &QSlider::valueChanged, this, changed);
  for (QCheckBox* box : {relative_, hold_}) connect(box, &QCheckBox::toggled, this, changed);
  stale_.setSingleShot(true);
  connect(&stale_, &QTimer::timeout, this, &ExplorerPage::readBack);
  connect(pqApplicationCore::instance()->getServerManagerModel(),
          &pqServerManagerModel::dataUpdated, this, [this] {
            if (!busy_) stale_.start();
          });

  auto* layout = new QFormLayout(this);
  layout->addRow("Case", reference_);
  layout->addRow("Problem", problem_);
  layout->addRow("Method", method_);
  layout->addRow("Beside it", beside_);
  layout->addRow("ε", epsilon_);
  layout->addRow("Resolution", frequency_);
  layout->addRow(relative_);
  layout->addRow(hold_);
  layout->addRow(makeButton("show", "Show", "Opens a layout with the errors and charts.", changed));
  layout->addRow(readout_);
  layout->addRow(duration_);
}

Exploration ExplorerPage::wanted() const {
  std::vector<int> methods{method_->currentIndex()};
  if (beside_->currentIndex() > 0) methods.push_back(beside_->currentIndex() - 1);
  const double decades = static_cast<double>(epsilon_->value()) / kStepsInADecade;
  return {reference_->currentIndex(),
          problem_->currentIndex(),
          methods,
          epsilon_->value() == kZeroStep ? 0 : std::pow(10.0, decades),
          frequency_->value(),
          relative_->isChecked(),
          hold_->isChecked()};
}

void ExplorerPage::fitControls() {
  const Exploration now = wanted();
  problem_->setEnabled(now.reference < kDuctCase);
  frequency_->setEnabled(now.reference != kOwnMesh);
  relative_->setEnabled(now.reference != kOwnMesh);
  // With a dense matrix, a finer mesh would solve too slowly to keep up with the slider.
  frequency_->setMaximum(std::any_of(now.methods.begin(), now.methods.end(), isDense) ? 8 : 16);
}

void ExplorerPage::apply() {
  pqServer* server = pqActiveObjects::instance().activeServer();
  if (server == nullptr) return;
  if (busy_ || server->isProgressPending()) return pending_.start();
  busy_ = true;
  QElapsedTimer clock;
  clock.start();
  QString refusal;
  {
    const UndoStep step("Explore errors");
    refusal = explore(wanted());
  }
  busy_ = false;
  refused_ = !refusal.isEmpty();
  duration_->setText(refused_ ? "" : QString("Solved and drawn in %1 ms").arg(clock.elapsed()));
  refused_ ? readout_->setText(refusal) : showReadout();
}

// Updates the controls from the pipeline, since undo, a state file or the Properties panel may have
// changed the source.
void ExplorerPage::readBack() {
  const std::optional<Exploration> found = currentExploration();
  if (!found || refused_ || reference_->currentIndex() == kOwnMesh) return;
  if (busy_ || pqActiveObjects::instance().activeServer()->isProgressPending())
    return stale_.start(100);
  if (pending_.isActive()) return;
  reference_->setCurrentIndex(found->reference);
  problem_->setCurrentIndex(found->problem);
  method_->setCurrentIndex(found->methods[0]);
  beside_->setCurrentIndex(found->methods.size() > 1 ? found->methods[1] + 1 : 0);
  if (frequencyFor(found->methods[0], frequency_->value()) != found->frequency)
    frequency_->setValue((found->methods[0] == kCurvedMethod ? 3 : 1) * found->frequency);
  epsilon_->setValue(qRound(kStepsInADecade * std::log10(std::max(found->regularization, 1e-9))));
  pending_.stop();
  showReadout();
}

void ExplorerPage::showReadout() {
  const Exploration shown = currentExploration().value_or(wanted());
  const bool ownMesh = reference_->currentIndex() == kOwnMesh;
  QString text;
  for (int side = 0; side < static_cast<int>(shown.methods.size()); ++side) {
    pqPipelineSource* source = explorerSource(side, ownMesh);
    const vtkSmartPointer<vtkTable> table =
        source != nullptr ? fetchTable(source->getProxy(), ownMesh ? 1 : 2) : nullptr;
    if (table == nullptr)
      return readout_->setText("There is no result. View > Output Messages says why.");
    const auto last = [&](const char* name) {
      return table->GetValueByName(table->GetNumberOfRows() - 1, name).ToDouble();
    };
    if (side == 0) {
      text = QString("ε = %1, %2 triangles\n%3:")
                 .arg(numberOf(source->getProxy(), "Regularization"), 0, 'g', 3)
                 .arg(ownMesh ? table->GetFieldData()->GetArray("Triangles")->GetTuple1(0)
                              : last("Triangles"))
                 .arg(measureOf(shown));
    }
    if (shown.methods.size() > 1) text += "\n    " + kMethods.value(shown.methods[side]);
    const double error =
        ownMesh ? vtkDataArray::SafeDownCast(table->GetColumnByName("ErrorEstimate"))->GetRange()[1]
                : last("SignedError");
    text += " " + QString::number(error, 'g', 3);
  }
  readout_->setText(text);
}

}  // namespace stokeslet::panel
