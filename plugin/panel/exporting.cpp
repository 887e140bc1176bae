#include "exporting.h"

#include <pqFileDialog.h>
#include <vtkTable.h>

#include <QApplication>
#include <QClipboard>
#include <QHBoxLayout>
#include <QMessageBox>
#include <QSaveFile>

#include "table_text.h"
#include "widgets.h"

namespace stokeslet::panel {
namespace {

void exportTable(QWidget* page, const QString& title, vtkTable& table) {
  // Spreadsheets need a byte-order mark to read the names as UTF-8.
  const QByteArray text = (QChar(QChar::ByteOrderMark) + delimitedText(table, ',')).toUtf8();
  pqFileDialog dialog(nullptr, page, title, {}, "CSV files (*.csv)");
  dialog.setObjectName("csvDialog");
  dialog.setFileMode(pqFileDialog::AnyFile);
  if (dialog.exec() != QDialog::Accepted) return;
  QSaveFile file(dialog.getSelectedFiles().first());
  if (file.open(QIODevice::WriteOnly) && file.write(text) == text.size() && file.commit()) return;
  QMessageBox::warning(page, title,
                       QString("Cannot write %1: %2. Choose another place.")
                           .arg(file.fileName(), file.errorString()));
}

}  // namespace

QWidget* makeExportButtons(QWidget* page, const QString& what,
                           const vtkSmartPointer<vtkTable>& table) {
  auto* buttons = new QWidget;
  buttons->setObjectName("export");
  auto* layout = new QHBoxLayout(buttons);
  layout->setContentsMargins({});
  layout->addWidget(
      makeButton("copy", "Copy", "All columns and digits, for a spreadsheet.",
                 [&table] { QApplication::clipboard()->setText(delimitedText(*table, '\t')); }));
  layout->addWidget(
      makeButton("csv", "Export CSV…", "All columns and digits, to a file.",
                 [page, what, &table] { exportTable(page, "Export the " + what, *table); }));
  return buttons;
}

}  // namespace stokeslet::panel
