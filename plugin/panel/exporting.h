#pragma once

#include <vtkSmartPointer.h>

class QString;
class QWidget;
class vtkTable;

namespace stokeslet::panel {

/// Copy and Export CSV, for whatever `table` then holds. Disable them while it is null.
QWidget* makeExportButtons(QWidget* page, const QString& what,
                           const vtkSmartPointer<vtkTable>& table);

}  // namespace stokeslet::panel
