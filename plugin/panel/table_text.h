#pragma once

#include <QString>

#include "stokeslet/base/units.h"

class vtkAbstractArray;
class vtkDataArray;
class vtkTable;

namespace stokeslet::panel {

Units unitsOf(vtkTable& table);
/// "Force (N)", or "Force" if there are no units.
QString withUnit(const char* quantity, const Units& units);

/// How large a quantity would be were it not cancelled, as a sphere's torque is by symmetry.
double naturalSize(vtkTable& table, const QString& name, long long row);

/// A line a row and a field a component, with all digits, for a spreadsheet.
QString delimitedText(vtkTable& table, QChar separator);
/// One body's entry in a column, to read. It ends at the fifth digit of its natural size.
QString readableText(vtkTable& table, vtkAbstractArray& column, long long row);
/// An entry of a 6 × 6 matrix, to four digits of the diagonal entries of its row and column.
QString matrixEntryText(vtkDataArray& column, long long row, int entry);
/// The mesh's size and repairs, and how the solver did.
QString solveSummary(vtkTable& table);

}  // namespace stokeslet::panel
