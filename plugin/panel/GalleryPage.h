#pragma once

#include <QWidget>

namespace stokeslet::panel {

/// The panel's gallery page. It has a button for each script in examples/, which builds that
/// script's pipeline in a new layout.
class GalleryPage : public QWidget {
 public:
  GalleryPage();
};

}  // namespace stokeslet::panel
