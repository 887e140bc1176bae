#include "ExplorerPage.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqPipelineSource.h>
#include <pqServer.h>
#include <pqServerManagerModel.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>
#include <vtkTable.h>

#include <QCheckBox>
#include <QComboBox>
#include <QElapsedTimer>
#include <QFormLayout>
#include <QSlider>
#include <cmath>

#include "proxies.h"
#include "widgets.h"

namespace stokeslet::panel {
namespace {

constexpr int kStepsInADecade = 10;
constexpr const char* kCaseName = "Explorer";
constexpr const char* kCurvesName = "Explorer curves";

pqPipelineSource* findSource(const char* name) {
  const pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  for (auto* source :
       model->findItems<pqPipelineSource*>(pqActiveObjects::instance().activeServer())) {
    if (source->getSMName() == name && source->getProxy()->GetProperty("Problem") != nullptr)
      return source;
  }
  return nullptr;
}

QComboBox* makeChoice(const QString& name, const QStringList& choices) {
  auto* box = new QComboBox;
  box->setObjectName(name);
  box->addItems(choices);
  return box;
}

QSlider* makeSlider(const QString& name, int least, int most, int value) {
  auto* slider = new QSlider(Qt::Horizontal);
  slider->setObjectName(name);
  slider->setRange(least, most);
  slider->setValue(value);
  return slider;
}

void setStrings(vtkSMProxy* proxy, const char* name, const std::vector<std::string>& values) {
  vtkSMStringVectorProperty::SafeDownCast(proxy->GetProperty(name))->SetElements(values);
}

void plotAgainstSpacing(vtkSMProxy* series) {
  vtkSMPropertyHelper(series, "UseIndexForXAxis").Set(0);
  vtkSMPropertyHelper(series, "XArrayName").Set("h");
}

void drawChart(vtkSMSourceProxy* point, vtkSMSourceProxy* curves, vtkSMViewProxy* chart) {
  change(display(curves, 1, chart), [](vtkSMProxy* series) {
    plotAgainstSpacing(series);
    setStrings(series, "SeriesVisibility",
               {"h", "0", "Error at 0.1", "1", "Error at 0.01", "1", "Error at 0.0001", "1"});
    setStrings(series, "SeriesLabel",
               {"Error at 0.1", "epsilon = 0.1", "Error at 0.01", "epsilon = 0.01",
                "Error at 0.0001", "epsilon = 0.0001"});
  });
  change(display(point, 2, chart), [](vtkSMProxy* series) {
    plotAgainstSpacing(series);
    setStrings(
        series, "SeriesVisibility",
        {"Error", "1", "h", "0", "Regularization", "0", "SignedError", "0", "Triangles", "0"});
    setStrings(series, "SeriesLabel", {"Error", "now, and half as fine"});
    setStrings(series, "SeriesColor", {"Error", "1", "0.5", "0"});
    setStrings(series, "SeriesMarkerStyle", {"Error", "4"});
    setStrings(series, "SeriesMarkerSize", {"Error", "12"});
  });
  change(chart, [](vtkSMProxy* view) {
    vtkSMPropertyHelper(view, "BottomAxisTitle").Set("h");
    vtkSMPropertyHelper(view, "LeftAxisTitle").Set("Error");
    vtkSMPropertyHelper(view, "BottomAxisLogScale").Set(1);
    vtkSMPropertyHelper(view, "LeftAxisLogScale").Set(1);
    vtkSMPropertyHelper(view, "LegendLocation").Set(2);
  });
}

}  // namespace

ExplorerPage::ExplorerPage()
    : reference_(makeChoice("case", {"Translating sphere", "Rotating sphere", "Rotating spheroid",
                                     "Squirmer", "Cube in a duct"})),
      problem_(makeChoice("problem", {"Forces to velocities", "Velocities to forces"})),
      method_(makeChoice("method", {"Linear", "Constant", "Points", "Quadrature", "Flat"})),
      epsilon_(makeSlider("epsilon", -5 * kStepsInADecade, 0, -2 * kStepsInADecade)),
      frequency_(makeSlider("resolution", 2, 16, 8)),
      relative_(new QCheckBox("Relative error")),
      readout_(makeLabel("readout", "See how far each method is from a flow that is known.")),
      duration_(makeLabel("duration")) {
  setObjectName("explorer");
  relative_->setObjectName("relative");
  // However many changes come while one is being solved, only the last is solved next.
  pending_.setSingleShot(true);
  pending_.setInterval(15);
  connect(&pending_, &QTimer::timeout, this, &ExplorerPage::apply);
  const auto changed = [this] {
    if (!pending_.isActive()) pending_.start();
  };
  for (QComboBox* box : {reference_, problem_, method_})
    connect(box, qOverload<int>(&QComboBox::currentIndexChanged), this, changed);
  for (QSlider* slider : {epsilon_, frequency_})
    connect(slider, &QSlider::valueChanged, this, changed);
  connect(relative_, &QCheckBox::toggled, this, changed);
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
  layout->addRow("ε", epsilon_);
  layout->addRow("Resolution", frequency_);
  layout->addRow(relative_);
  layout->addRow(
      makeButton("show", "Show", "Opens a layout with the errors and a chart.", changed));
  layout->addRow(readout_);
  layout->addRow(duration_);
}

double ExplorerPage::regularization() const {
  return std::pow(10.0, static_cast<double>(epsilon_->value()) / kStepsInADecade);
}

void ExplorerPage::configureCase(vtkSMProxy* proxy) const {
  vtkSMPropertyHelper(proxy, "Reference").Set(reference_->currentIndex());
  vtkSMPropertyHelper(proxy, "Problem").Set(problem_->currentIndex());
  vtkSMPropertyHelper(proxy, "Method").Set(method_->currentIndex());
}

void ExplorerPage::configurePoint(vtkSMProxy* proxy) const {
  configureCase(proxy);
  vtkSMPropertyHelper(proxy, "Frequency").Set(frequency_->value());
  vtkSMPropertyHelper(proxy, "Regularization").Set(regularization());
}

void ExplorerPage::apply() {
  pqServer* server = pqActiveObjects::instance().activeServer();
  if (server == nullptr) return;
  if (busy_ || server->isProgressPending()) return pending_.start();
  busy_ = true;
  QElapsedTimer clock;
  clock.start();
  {
    const UndoStep step("Explore errors");
    if (findSource(kCaseName) == nullptr) build();
    change(findSource(kCaseName)->getProxy(), [this](vtkSMProxy* proxy) { configurePoint(proxy); });
    if (pqPipelineSource* curves = findSource(kCurvesName))
      change(curves->getProxy(), [this](vtkSMProxy* proxy) { configureCase(proxy); });
    color(findSource(kCaseName));
  }
  for (pqView* view : findSource(kCaseName)->getViews()) {
    view->cancelPendingRenders();
    view->forceRender();
  }
  duration_->setText(QString("Solved and drawn in %1 ms").arg(clock.elapsed()));
  busy_ = false;
  readBack();
}

void ExplorerPage::build() {
  vtkSMSourceProxy* point = addToPipeline(
      "StokesCase", nullptr, 0, [this](vtkSMProxy* proxy) { configurePoint(proxy); }, kCaseName);
  vtkSMSourceProxy* curves = addToPipeline(
      "StokesConvergence", nullptr, 0,
      [this](vtkSMProxy* proxy) {
        configureCase(proxy);
        const std::array<double, 3> values{0.1, 0.01, 0.0001};
        vtkSMPropertyHelper(proxy, "Regularizations").Set(values.data(), values.size());
      },
      kCurvesName);

  const auto layout = vtk::TakeSmartPointer(vtkSMViewLayoutProxy::SafeDownCast(
      point->GetSessionProxyManager()->NewProxy("misc", "ViewLayout")));
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  controller->InitializeProxy(layout);
  controller->RegisterLayoutProxy(layout, "Error explorer");
  const int left = layout->SplitHorizontal(0, 0.58);
  vtkSMViewProxy* chart = addView("XYChartView");
  layout->AssignView(left + 1, chart);
  drawChart(point, curves, chart);

  vtkSMViewProxy* view = addView("RenderView");
  layout->AssignView(left, view);
  for (const int port : {0, 1}) display(point, port, view);
  change(view, [](vtkSMProxy* proxy) {
    vtkSMPropertyHelper(proxy, "CameraPosition").Set(std::array<double, 3>{2, -10, 2}.data(), 3);
    vtkSMPropertyHelper(proxy, "CameraViewUp").Set(std::array<double, 3>{0, 0, 1}.data(), 3);
  });
}

// Over a fixed range, so that a change of ε shows as a change of colour.
void ExplorerPage::color(pqPipelineSource* source) const {
  const char* array = relative_->isChecked() ? "RelativeError" : "Error";
  const bool newCase = source->property("stokesCase") != reference_->currentIndex();
  source->setProperty("stokesCase", reference_->currentIndex());
  for (const int port : {0, 1}) {
    for (pqDataRepresentation* shown : source->getRepresentations(port, nullptr)) {
      vtkSMProxy* proxy = shown->getProxy();
      if (proxy->GetProperty("ColorArrayName") == nullptr) continue;
      const char* now = vtkSMPropertyHelper(proxy, "ColorArrayName").GetInputArrayNameToProcess();
      if (!newCase && qstrcmp(now, array) == 0) continue;
      colorBy(proxy, shown->getView()->getViewProxy(), array, false);
      setLogScale(proxy, 1e-4, 0.3);
      if (newCase) shown->getView()->resetDisplay();
    }
  }
}

void ExplorerPage::readBack() {
  pqPipelineSource* source = findSource(kCaseName);
  if (source == nullptr) return;
  if (busy_ || source->getServer()->isProgressPending()) return stale_.start(100);
  if (!pending_.isActive()) {
    const auto number = [&](const char* name) {
      return vtkSMPropertyHelper(source->getProxy(), name).GetAsDouble();
    };
    reference_->setCurrentIndex(qRound(number("Reference")));
    problem_->setCurrentIndex(qRound(number("Problem")));
    method_->setCurrentIndex(qRound(number("Method")));
    frequency_->setValue(qRound(number("Frequency")));
    epsilon_->setValue(
        qRound(kStepsInADecade * std::log10(std::max(number("Regularization"), 1e-9))));
    pending_.stop();
  }
  const vtkSmartPointer<vtkTable> point = fetchTable(source->getProxy(), 2);
  if (point == nullptr)
    return readout_->setText("There is no result. View > Output Messages says why.");
  const auto value = [&](const char* name) { return point->GetValueByName(1, name).ToDouble(); };
  const QStringList measures{"Error of the drag", "Error of the torque", "Error of the torque",
                             "Error of the speed", "Leak"};
  const bool forward = problem_->currentIndex() == 0 && reference_->currentIndex() < 4;
  readout_->setText(
      QString("ε = %1, %2 triangles\n%3: %4")
          .arg(value("Regularization"), 0, 'g', 3)
          .arg(value("Triangles"))
          .arg(forward ? "Error of the velocity (rms)" : measures[reference_->currentIndex()])
          .arg(value("SignedError"), 0, 'g', 3));
}

}  // namespace stokeslet::panel
