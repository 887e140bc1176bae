#include "PortLabels.h"

#include <pqApplicationCore.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <vtkDataArray.h>
#include <vtkPVRenderView.h>
#include <vtkRenderer.h>
#include <vtkTable.h>
#include <vtkTextActor.h>
#include <vtkTextProperty.h>

#include "table_text.h"

namespace stokeslet::panel {
namespace {

vtkSmartPointer<vtkTextActor> makePortLabel(vtkTable& ports, vtkIdType row) {
  auto label = vtkSmartPointer<vtkTextActor>::New();
  label->SetInput(qPrintable(QString(" %1 ").arg(row)));
  label->GetPositionCoordinate()->SetCoordinateSystemToWorld();
  label->GetPositionCoordinate()->SetValue(
      vtkDataArray::SafeDownCast(ports.GetColumnByName("Center"))->GetTuple3(row));
  vtkTextProperty* text = label->GetTextProperty();
  text->SetFontSize(18);
  text->BoldOn();
  text->SetColor(0, 0, 0);
  text->SetBackgroundColor(1, 0.9, 0.3);
  text->SetBackgroundOpacity(1);
  text->SetJustificationToCentered();
  text->SetVerticalJustificationToCentered();
  return label;
}

}  // namespace

void PortLabels::show(vtkTable* ports, const QList<pqPipelineSource*>& sources) {
  QList<pqRenderView*> views;
  QString state = ports != nullptr ? delimitedText(*ports, ',') : "";
  for (pqPipelineSource* source : sources) {
    if (source == nullptr || ports == nullptr) continue;
    for (pqView* any : source->getViews()) {
      auto* view = qobject_cast<pqRenderView*>(any);
      if (view == nullptr || views.contains(view)) continue;
      views << view;
      state += view->getSMName();
    }
  }
  if (std::exchange(state_, state) == state) return;
  for (const auto& [renderer, label] : std::exchange(shown_, {})) {
    if (renderer != nullptr) renderer->RemoveViewProp(label);
  }
  for (pqRenderView* view : views) {
    vtkRenderer* overlay =
        vtkPVRenderView::SafeDownCast(view->getClientSideView())->GetNonCompositedRenderer();
    for (vtkIdType row = 0; row < ports->GetNumberOfRows(); ++row)
      overlay->AddViewProp(shown_.emplace_back(overlay, makePortLabel(*ports, row)).second);
  }
  pqApplicationCore::instance()->render();
}

}  // namespace stokeslet::panel
