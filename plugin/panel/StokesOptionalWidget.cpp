#include "StokesOptionalWidget.h"

#include <pqLineEdit.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>

#include <QHBoxLayout>
#include <QLocale>
#include <QRegularExpressionValidator>

StokesOptionalWidget::StokesOptionalWidget(vtkSMProxy* proxy, vtkSMProperty* property,
                                           QWidget* parent)
    : pqPropertyWidget(proxy, parent) {
  vtkPVXMLElement* hint = property->GetHints()->FindNestedElementByName("Optional");
  int size = 1;
  hint->GetScalarAttribute("size", &size);
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins({});
  const QRegularExpression number(R"(([-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)?)");
  for (int k = 0; k < size; ++k) {
    auto* field = new pqLineEdit(this);
    field->setObjectName(QString("DoubleLineEdit%1").arg(k));
    field->setPlaceholderText(hint->GetAttributeOrEmpty("empty"));
    field->setValidator(new QRegularExpressionValidator(number, field));
    layout->addWidget(field);
    fields_.append(field);
    connect(field, &QLineEdit::textChanged, this, &StokesOptionalWidget::valuesChanged);
    connect(field, &pqLineEdit::textChangedAndEditingFinished, this,
            &pqPropertyWidget::changeFinished);
  }
  setChangeAvailableAsChangeFinished(false);
  addPropertyLink(this, "values", SIGNAL(valuesChanged()), property);
}

QList<QVariant> StokesOptionalWidget::values() const {
  QList<QVariant> numbers;
  bool given = false;
  for (const QLineEdit* field : fields_) {
    given = given || !field->text().isEmpty();
    numbers.append(field->text().toDouble());
  }
  return given ? numbers : QList<QVariant>();
}

void StokesOptionalWidget::setValues(const QList<QVariant>& given) {
  if (given == values()) return;
  for (int k = 0; k < fields_.size(); ++k) {
    const QSignalBlocker quiet(fields_[k]);
    fields_[k]->setText(
        k < given.size() ? QString::number(given[k].toDouble(), 'g', QLocale::FloatingPointShortest)
                         : QString());
  }
}
