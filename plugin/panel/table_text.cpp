#include "table_text.h"

#include <vtkDataArray.h>
#include <vtkFieldData.h>
#include <vtkTable.h>

#include <QLocale>
#include <QMap>
#include <QRegularExpression>
#include <QStringList>
#include <cmath>

namespace stokeslet::panel {
namespace {

QString textAt(vtkAbstractArray& column, vtkIdType row) {
  return QString::fromStdString(column.GetVariantValue(row).ToString());
}

// A spreadsheet would take "=A1" for a formula, "007" for a number and "MAR1" for a date.
QString quotedAsText(QString text) {
  static const QRegularExpression kNotText(
      R"(^\P{L}|^(true|false)$|^(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\D*\d)",
      QRegularExpression::CaseInsensitiveOption);
  if (kNotText.match(text).hasMatch()) text.prepend('\'');
  return '"' + text.replace('"', "\"\"") + '"';
}

QString headingOf(vtkAbstractArray& column, int component, const Units& units) {
  const int components = column.GetNumberOfComponents();
  QString heading = withUnit(column.GetName(), units);
  if (components == 1) return heading;
  // A matrix has several units, and the commas between them would split the field.
  if (components == 36) heading = column.GetName();
  return heading.insert(
      static_cast<int>(qstrlen(column.GetName())),
      "_" + (components == 3 ? QString("XYZ"[component]) : QString::number(component)));
}

QString toDigitsOf(double value, double size, int digits) {
  const double kept =
      digits + std::floor(std::log10(std::abs(value))) - std::floor(std::log10(size));
  return kept >= 1 ? QString::number(value, 'g', static_cast<int>(kept)) : "0";
}

double largestIn(vtkTable& table, const QString& name, vtkIdType row) {
  auto* column = vtkDataArray::SafeDownCast(table.GetColumnByName(qPrintable(name)));
  double largest = 0;
  for (int k = 0; column != nullptr && k < column->GetNumberOfComponents(); ++k)
    largest = std::max(largest, std::abs(column->GetComponent(row, k)));
  return largest;
}

}  // namespace

Units unitsOf(vtkTable& table) {
  vtkDataArray* unit = table.GetFieldData()->GetArray("StokesLengthUnit");
  return Units(static_cast<LengthUnit>(unit != nullptr ? qRound(unit->GetTuple1(0)) : 0));
}

QString withUnit(const char* quantity, const Units& units) {
  const QString unit = QString::fromStdString(units.label(quantity));
  return unit.isEmpty() ? QString(quantity) : QString("%1 (%2)").arg(quantity, unit);
}

double naturalSize(vtkTable& table, const QString& name, long long row) {
  const auto size = [&](const QString& other) { return largestIn(table, other, row); };
  const double length =
      std::max(std::sqrt(size("Area") + size("StartArea")) / 4, size("HydrodynamicRadius"));
  if (length == 0) return size(name);
  const double speed = std::max(size("Velocity"), length * size("AngularVelocity"));
  const double metres = unitsOf(table).metres();
  const double force = std::max({size("Force"), size("Torque") / (length * metres),
                                 1e-3 * size("Stresslet") / (length * metres),
                                 speed > 0 ? 1e-3 * size("Power") / (speed * metres) : 0});
  const QMap<QString, double> sizes{{"Force", force},
                                    {"Torque", force * length * metres},
                                    {"Power", force * speed * metres},
                                    {"Velocity", speed},
                                    {"AngularVelocity", speed / length},
                                    {"Center", length},
                                    {"CenterOfMobility", length}};
  return std::max(size(name), sizes.value(name));
}

QString delimitedText(vtkTable& table, QChar separator) {
  QString text;
  for (vtkIdType row = -1; row < table.GetNumberOfRows(); ++row) {
    QStringList fields;
    for (vtkIdType c = 0; c < table.GetNumberOfColumns(); ++c) {
      vtkAbstractArray& column = *table.GetColumn(c);
      auto* numbers = vtkDataArray::SafeDownCast(&column);
      for (int k = 0; k < column.GetNumberOfComponents(); ++k) {
        if (row < 0) {
          fields << headingOf(column, k, unitsOf(table));
        } else if (numbers != nullptr) {
          fields << QString::number(numbers->GetComponent(row, k), 'g',
                                    QLocale::FloatingPointShortest);
        } else {
          fields << quotedAsText(textAt(column, row));
        }
      }
    }
    text += fields.join(separator) + '\n';
  }
  return text;
}

QString readableText(vtkTable& table, vtkAbstractArray& column, long long row) {
  auto* numbers = vtkDataArray::SafeDownCast(&column);
  if (numbers == nullptr) return textAt(column, row);
  const QString name = column.GetName();
  if (name == "ErrorEstimate" || name == "GeometryError")
    return QString::number(100 * numbers->GetTuple1(row), 'g', 2) + '%';
  if (name.endsWith("Error")) return QString::number(numbers->GetTuple1(row), 'g', 2);
  if (name == "Extrapolated") return numbers->GetTuple1(row) != 0 ? "yes" : "no";
  const double largest = naturalSize(table, name, row);
  QStringList parts;
  for (int k = 0; k < column.GetNumberOfComponents(); ++k)
    parts << toDigitsOf(numbers->GetComponent(row, k), largest, 5);
  return parts.join(", ");
}

QString matrixEntryText(vtkDataArray& column, long long row, int entry) {
  const int size = column.GetNumberOfComponents() == 9 ? 3 : 6;
  const auto diagonal = [&](int i) {
    return std::sqrt(std::abs(column.GetComponent(row, (size + 1) * i)));
  };
  return toDigitsOf(column.GetComponent(row, entry),
                    diagonal(entry / size) * diagonal(entry % size), 4);
}

QString solveSummary(vtkTable& table) {
  const auto field = [&](const char* name) {
    vtkAbstractArray* array = table.GetFieldData()->GetAbstractArray(name);
    return array != nullptr && array->GetNumberOfValues() > 0 ? textAt(*array, 0) : QString();
  };
  const auto whole = [&](const char* name) { return qRound(field(name).toDouble()); };
  QString text =
      QString("Mesh: %1 triangles, %2 points.").arg(whole("Triangles")).arg(whole("Points"));
  if (whole("Steps") > 0) text += QString(" %1 steps in time.").arg(whole("Steps"));
  if (whole("Solves") > 1) text += QString(" Refined in %1 solves.").arg(whole("Solves"));
  text += QString("\nRepairs: %1.").arg(field("Repairs").isEmpty() ? "none" : field("Repairs"));
  for (const char* name : {"MeanVelocity", "MeanPressureGradient"}) {
    vtkDataArray* mean = table.GetFieldData()->GetArray(name);
    if (mean == nullptr || mean->GetNumberOfTuples() != 1) continue;
    QStringList parts;
    for (int k = 0; k < 3; ++k)
      parts << toDigitsOf(mean->GetComponent(0, k), mean->GetMaxNorm(), 5);
    text += QString("\n%1: %2.").arg(withUnit(name, unitsOf(table)), parts.join(", "));
  }
  if (!field("Reason").isEmpty()) text += "\n" + field("Reason");
  text += "\nSolver: " + field("Solver");
  if (whole("Iterations") > 0) text += QString(", %1 iterations").arg(whole("Iterations"));
  return text + QString(", %1 s.").arg(field("Seconds").toDouble(), 0, 'f', 2);
}

}  // namespace stokeslet::panel
