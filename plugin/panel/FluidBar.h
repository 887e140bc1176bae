#pragma once

#include <QPointer>
#include <QWidget>

class QComboBox;
class pqPipelineSource;

namespace stokeslet::panel {

/// Sets a solve's unit of length, and its fluid from a list.
class FluidBar : public QWidget {
 public:
  FluidBar();
  /// Null disables it.
  void follow(pqPipelineSource* solve);

 private:
  void apply();

  QPointer<pqPipelineSource> solve_;
  QComboBox* unit_;
  QComboBox* fluid_;
};

}  // namespace stokeslet::panel
