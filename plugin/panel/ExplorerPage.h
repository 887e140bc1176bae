#pragma once

#include <QTimer>
#include <QWidget>

class QCheckBox;
class QComboBox;
class QLabel;
class QSlider;
class pqPipelineSource;
class vtkSMProxy;

namespace stokeslet::panel {

/// Drives a StokesCase from sliders. It keeps no proxy, so that undo and state files may replace
/// it.
class ExplorerPage : public QWidget {
 public:
  ExplorerPage();

 private:
  double regularization() const;
  void configureCase(vtkSMProxy* proxy) const;
  void configurePoint(vtkSMProxy* proxy) const;
  void apply();
  void build();
  void color(pqPipelineSource* source) const;
  void readBack();

  QTimer pending_;
  QTimer stale_;
  bool busy_ = false;
  QComboBox* reference_;
  QComboBox* problem_;
  QComboBox* method_;
  QSlider* epsilon_;
  QSlider* frequency_;
  QCheckBox* relative_;
  QLabel* readout_;
  QLabel* duration_;
};

}  // namespace stokeslet::panel
