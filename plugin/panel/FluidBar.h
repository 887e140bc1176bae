#pragma once

#include <QPointer>
#include <QWidget>

class QComboBox;
class pqPipelineSource;

namespace stokeslet::panel {

/// A row of controls that sets a solve's length unit, and its fluid from a list of presets.
class FluidBar : public QWidget {
 public:
  FluidBar();
  /// Makes the controls show and edit this solve. Null hides them.
  void follow(pqPipelineSource* solve);

 private:
  void apply();

  QPointer<pqPipelineSource> solve_;
  QComboBox* unit_;
  QComboBox* fluid_;
};

}  // namespace stokeslet::panel
