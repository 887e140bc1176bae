#include "GalleryPage.h"

#include <pqCoreUtilities.h>
#include <vtkPythonInterpreter.h>
#include <vtkSMViewLayoutProxy.h>

#include <QDir>
#include <QVBoxLayout>

#include "proxies.h"
#include "widgets.h"

namespace stokeslet::panel {
namespace {

QByteArray resourceText(const QString& path) {
  QFile file(":/StokesletSurfaces/" + path);
  return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

// The scripts are compiled into the plugin, so Python cannot import them by name.
void runExample(const QString& name, const QString& title) {
  const auto text = [](const QString& path) {
    return QString("bytes.fromhex('%1').decode()").arg(QString(resourceText(path).toHex()));
  };
  const UndoStep step(title);
  addLayout(title.toUtf8())->AssignView(0, addView("RenderView"));
  // The view must have its size before the script fits the camera to it.
  pqCoreUtilities::processEvents(QEventLoop::ExcludeUserInputEvents);
  vtkPythonInterpreter::Initialize();
  vtkPythonInterpreter::RunSimpleString(
      QString("(lambda scope: (exec(%1, scope), scope['open_example']('%2', %3, %4)))({})")
          .arg(text("gallery.py"), title, text("examples/common.py"),
               text("examples/" + name + ".py"))
          .toUtf8());
}

}  // namespace

GalleryPage::GalleryPage() {
  setObjectName("gallery");
  auto* layout = new QVBoxLayout(this);
  for (const QFileInfo& script : QDir(":/StokesletSurfaces/examples").entryInfoList()) {
    const QString name = script.baseName();
    if (name == "common") continue;
    const QString title = name.left(1).toUpper() + name.mid(1).replace('_', ' ');
    const QString about =
        QString(resourceText("examples/" + script.fileName())).section("\"\"\"", 1, 1);
    layout->addWidget(makeButton(name, title, about, [name, title] { runExample(name, title); }));
  }
  layout->addWidget(
      makeLabel("about", "Each builds its pipeline in a new layout, for you to change."));
  layout->addStretch();
}

}  // namespace stokeslet::panel
