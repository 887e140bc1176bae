#include "explorer_scene.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSourceProxy.h>

#include <cmath>
#include <set>

#include "explorer_views.h"
#include "proxies.h"

namespace stokeslet::panel {
namespace {

QString nameOf(int side, const QString& part) {
  return QString("Explorer") + (side > 0 ? " beside" : "") + (part.isEmpty() ? "" : " " + part);
}

QList<pqPipelineSource*> allSources() {
  return pqApplicationCore::instance()->getServerManagerModel()->findItems<pqPipelineSource*>(
      pqActiveObjects::instance().activeServer());
}

pqPipelineSource* findSource(const QString& name, const char* kind) {
  for (pqPipelineSource* source : allSources()) {
    if (source->getSMName() == name && kindOf(source) == kind) return source;
  }
  return nullptr;
}

vtkSMSourceProxy* makeOrChange(const QString& name, const char* kind, const Configure& configure) {
  pqPipelineSource* found = findSource(name, kind);
  if (found == nullptr) return addToPipeline(kind, nullptr, 0, configure, name.toUtf8());
  change(found->getProxy(), configure);
  return found->getSourceProxy();
}

// Deletes one side's sources, except those to which the user has attached filters.
void dropSources(int side, bool ownMesh) {
  const QList<pqPipelineSource*> sources =
      ownMesh ? QList<pqPipelineSource*>{explorerSource(side, true)}
              : QList<pqPipelineSource*>{
                    explorerSource(side, false),
                    findSource(nameOf(side, "against h"), "StokesConvergence"),
                    findSource(nameOf(side, "against epsilon"), "StokesConvergence")};
  for (pqPipelineSource* source : sources) {
    if (source == nullptr || !source->getAllConsumers().isEmpty()) continue;
    closeExplorerViews();
    pqApplicationCore::instance()->getObjectBuilder()->destroy(source);
  }
}

void setList(vtkSMProxy* proxy, const char* name, const std::set<double>& values) {
  vtkSMPropertyHelper list(proxy, name);
  list.SetNumberOfElements(values.size());
  unsigned next = 0;
  for (const double value : values) list.Set(next++, value);
}

int valueOfMethod(int method) { return method == kCurvedMethod ? method + 1 : method; }

int methodOf(pqPipelineSource* source) {
  return std::min(qRound(numberOf(source->getProxy(), "Method")), kCurvedMethod);
}

ExplorerSide solvePaperCase(const Exploration& wanted, int side) {
  const auto choose = [&](vtkSMProxy* proxy) {
    vtkSMPropertyHelper(proxy, "Reference").Set(wanted.reference);
    vtkSMPropertyHelper(proxy, "Problem").Set(wanted.problem);
    vtkSMPropertyHelper(proxy, "Method").Set(valueOfMethod(wanted.methods[side]));
  };
  const auto curve = [&](const QString& part, const std::set<double>& frequencies,
                         const std::set<double>& epsilons) {
    return makeOrChange(nameOf(side, part), "StokesConvergence", [&](vtkSMProxy* proxy) {
      choose(proxy);
      setList(proxy, "Frequencies", frequencies);
      setList(proxy, "Regularizations", epsilons);
    });
  };
  const bool curved = wanted.methods[side] == kCurvedMethod;
  const double frequency = frequencyFor(wanted.methods[side], wanted.frequency);
  const double epsilon = wanted.regularization;
  std::set<double> frequencies{2, 3, frequency};
  std::set<double> epsilons{1e-5, 0.1, std::max(epsilon, 1e-5)};
  // In the duct case each point of a curve also solves for the walls, which takes seconds with a
  // dense matrix.
  const bool duct = wanted.reference == kDuctCase;
  const bool dense = isDense(wanted.methods[side]);
  if (!duct || !dense) {
    frequencies.insert({4, curved ? 1.0 : 6.0});
    epsilons.insert({1e-3, 1e-2});
  }
  if (!duct) epsilons.insert({1e-4, std::pow(10, -2.5), std::pow(10, -1.5)});
  if (!duct && !dense && !curved) frequencies.insert({8, 12});
  vtkSMSourceProxy* field = makeOrChange(nameOf(side, ""), "StokesCase", [&](vtkSMProxy* proxy) {
    choose(proxy);
    vtkSMPropertyHelper(proxy, "Frequency").Set(frequency);
    vtkSMPropertyHelper(proxy, "Regularization").Set(epsilon);
  });
  return {field, curve("against h", frequencies, {epsilon}),
          curve("against epsilon", {frequency}, epsilons)};
}

// Finds the user's mesh: a solve whose settings can be copied, or else a surface.
pqPipelineSource* findOwnMesh() {
  pqPipelineSource* active = pqActiveObjects::instance().activeSource();
  if (!isApplied(active) || active->getSMName().startsWith("Explorer")) {
    if (pqPipelineSource* kept = explorerSource(0, true)) return kept;
    active = nullptr;
    for (pqPipelineSource* source : allSources()) {
      if (isApplied(source) && !source->getSMName().startsWith("Explorer")) active = source;
    }
  }
  pqPipelineSource* solve = solveBehind(active);
  return solve != nullptr && kindOf(solve) == "StokesSolve" ? solve : active;
}

ExplorerSide solveOwnMesh(const Exploration& wanted, int side, pqPipelineSource* own) {
  const double size = boundsOf(own->getSourceProxy()).GetMaxLength() / 2;
  const auto configure = [&](vtkSMProxy* proxy) {
    if (kindOf(own) != "StokesSolve") {
      vtkSMPropertyHelper(proxy, "Input").RemoveAllValues();
      vtkSMPropertyHelper(proxy, "Input").Add(own->getProxy());
    } else if (own->getProxy() != proxy) {
      proxy->Copy(own->getProxy());
    }
    vtkSMPropertyHelper(proxy, "Method").Set(valueOfMethod(wanted.methods[side]));
    vtkSMPropertyHelper(proxy, "Regularization").Set(size * wanted.regularization);
    vtkSMPropertyHelper(proxy, "TargetAccuracy").Set(0);
    vtkSMPropertyHelper(proxy, "EstimateError").Set(1);
  };
  if (pqPipelineSource* kept = explorerSource(side, true)) {
    change(kept->getProxy(), configure);
    return {kept->getSourceProxy()};
  }
  return {
      addToPipeline("StokesSolve", own->getProxy(), 0, configure, nameOf(side, "mesh").toUtf8())};
}

}  // namespace

pqPipelineSource* explorerSource(int side, bool ownMesh) {
  return ownMesh ? findSource(nameOf(side, "mesh"), "StokesSolve")
                 : findSource(nameOf(side, ""), "StokesCase");
}

std::optional<Exploration> currentExploration() {
  pqPipelineSource* source = explorerSource(0, false);
  if (source == nullptr) return std::nullopt;
  const auto whole = [&](const char* name) { return qRound(numberOf(source->getProxy(), name)); };
  Exploration found{whole("Reference"),
                    whole("Problem"),
                    {methodOf(source)},
                    numberOf(source->getProxy(), "Regularization"),
                    whole("Frequency")};
  if (pqPipelineSource* beside = explorerSource(1, false))
    found.methods.push_back(methodOf(beside));
  return found;
}

QString explore(const Exploration& wanted) {
  const bool ownMesh = wanted.reference == kOwnMesh;
  pqPipelineSource* own = ownMesh ? findOwnMesh() : nullptr;
  const long long cells =
      own != nullptr ? own->getSourceProxy()->GetDataInformation(0)->GetNumberOfCells() : 0;
  if (ownMesh && cells == 0) return "Select your surface, or its solve, and press Show.";
  for (const int method : wanted.methods) {
    if (needsBlob(method) && wanted.regularization == 0)
      return kMethods[method] + " is singular at ε = 0. Raise ε, or choose another method.";
    if ((isDense(method) && cells > 3000) || (method == kCurvedMethod && cells > 30000))
      return kMethods[method] +
             " would take minutes on this mesh. Choose Linear or Flat, under Method and under "
             "Beside it.";
  }
  std::vector<ExplorerSide> sides;
  for (const int side : {0, 1}) {
    dropSources(side, !ownMesh);
    if (side >= static_cast<int>(wanted.methods.size())) {
      dropSources(side, ownMesh);
    } else {
      sides.push_back(ownMesh ? solveOwnMesh(wanted, side, own) : solvePaperCase(wanted, side));
    }
  }
  drawExploration(wanted, sides);
  return {};
}

}  // namespace stokeslet::panel
