#pragma once

#include <QWidget>

namespace stokeslet::panel {

/// A button for each script in examples/, which builds its pipeline in a new layout.
class GalleryPage : public QWidget {
 public:
  GalleryPage();
};

}  // namespace stokeslet::panel
