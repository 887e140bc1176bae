#pragma once

#include <QString>

class vtkAbstractArray;
class vtkTable;

namespace stokeslet::panel {

/// A line a row and a field a component, with all digits, for a spreadsheet.
QString delimitedText(vtkTable& table, QChar separator);
/// One body's entry in a column, to read. It ends at the fifth digit of its natural size.
QString readableText(vtkTable& table, vtkAbstractArray& column, long long row);
/// The mesh's size and repairs, and how the solver did.
QString solveSummary(vtkTable& table);

}  // namespace stokeslet::panel
