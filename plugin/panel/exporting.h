// Buttons that export a table of results to the clipboard or to a CSV file.
#pragma once

#include <vtkSmartPointer.h>

class QString;
class QWidget;
class vtkTable;

namespace stokeslet::panel {

/// Creates the Copy and Export CSV buttons. They keep a reference to `table`, which must outlive
/// them, and export what it holds when clicked. Disable them while it is null.
QWidget* makeExportButtons(QWidget* page, const QString& what,
                           const vtkSmartPointer<vtkTable>& table);

}  // namespace stokeslet::panel
