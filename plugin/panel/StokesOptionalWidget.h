#pragma once

#include <pqPropertyWidget.h>

#include <QList>
#include <QVariant>

class QLineEdit;

/// Edits a number or a vector that may be left empty. The property's hint `Optional` gives the
/// number of fields, and the text that they show while they are empty.
class StokesOptionalWidget : public pqPropertyWidget {
  Q_OBJECT
  Q_PROPERTY(QList<QVariant> values READ values WRITE setValues NOTIFY valuesChanged)

 public:
  StokesOptionalWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent = nullptr);

  /// Returns an empty list if all the fields are empty. Otherwise an empty field counts as 0.
  QList<QVariant> values() const;
  void setValues(const QList<QVariant>& given);

 Q_SIGNALS:
  void valuesChanged();

 private:
  QList<QLineEdit*> fields_;
};
