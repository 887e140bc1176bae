#pragma once

#include <QTimer>
#include <QWidget>

#include "explorer_scene.h"

class QCheckBox;
class QComboBox;
class QLabel;
class QSlider;

namespace stokeslet::panel {

/// The panel's page with the controls of the error explorer, which shows each method's error on one
/// of the paper's test cases or on the user's mesh.
class ExplorerPage : public QWidget {
 public:
  ExplorerPage();

 private:
  Exploration wanted() const;
  void fitControls();
  void apply();
  void readBack();
  void showReadout();

  QTimer pending_;
  QTimer stale_;
  bool busy_ = false;
  bool refused_ = false;
  QComboBox* reference_;
  QComboBox* problem_;
  QComboBox* method_;
  QComboBox* beside_;
  QSlider* epsilon_;
  QSlider* frequency_;
  QCheckBox* relative_;
  QCheckBox* hold_;
  QLabel* readout_;
  QLabel* duration_;
};

}  // namespace stokeslet::panel
