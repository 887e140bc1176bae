// Formats tables of results as text, for display in the panel and for export.
#pragma once

#include <QString>

#include "base/units.h"

class vtkAbstractArray;
class vtkDataArray;
class vtkTable;

namespace stokeslet::panel {

Units unitsOf(vtkTable& table);
/// "Force (N)", or "Force" if there are no units.
QString withUnit(const char* quantity, const Units& units);

/// The reference scale of a quantity: its size if it did not cancel, as a sphere's torque does by
/// symmetry.
double naturalSize(vtkTable& table, const QString& name, long long row);

/// The table as text for a spreadsheet, at full precision, with one line per row and one field per
/// component.
QString delimitedText(vtkTable& table, QChar separator);
/// One body's entry in a column, for display. It is rounded at the fifth digit of its
/// `naturalSize`.
QString readableText(vtkTable& table, vtkAbstractArray& column, long long row);
/// An entry of a 6 × 6 or 3 × 3 matrix. It is rounded at the fourth digit of the geometric mean of
/// the diagonal entries in its row and column.
QString matrixEntryText(vtkDataArray& column, long long row, int entry);
/// A summary of the mesh's size and repairs, and of the solver's iterations and time.
QString solveSummary(vtkTable& table);

}  // namespace stokeslet::panel
