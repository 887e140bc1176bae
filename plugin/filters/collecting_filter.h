#pragma once

#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <optional>

#include "registry.h"

namespace stokeslet {

/// The base class of filters that need their inputs at several times for one output time. The
/// pipeline executes such a filter once for each of those times.
class CollectingFilter : public Filter {
 protected:
  using Filter::Filter;
  using Pipeline = vtkStreamingDemandDrivenPipeline;

  /// The time to request from an input connection, or nothing for the output's time.
  virtual std::optional<double> nextTime(int connection) const = 0;
  /// Whether the filter must execute again before it has its result.
  virtual bool wantsMore() const = 0;

  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override {
    Filter::RequestUpdateExtent(request, inputs, outputs);
    for (int i = 0; i < inputs[0]->GetNumberOfInformationObjects(); ++i) {
      if (const std::optional<double> time = nextTime(i))
        inputs[0]->GetInformationObject(i)->Set(Pipeline::UPDATE_TIME_STEP(), *time);
    }
    return 1;
  }

  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override {
    const int port = std::max(0, request->Get(Pipeline::FROM_OUTPUT_PORT()));
    askedTime_ = outputs->GetInformationObject(port)->Get(Pipeline::UPDATE_TIME_STEP());
    const bool askedOtherTimes = nextTime(0).has_value();
    Filter::RequestData(request, inputs, outputs);
    if (!askedOtherTimes && !wantsMore()) return 1;
    // The pipeline would stamp the outputs with the last input's time, and later trust that stamp.
    for (int i = 0; i < GetNumberOfOutputPorts(); ++i)
      vtkDataObject::GetData(outputs, i)
          ->GetInformation()
          ->Set(vtkDataObject::DATA_TIME_STEP(), askedTime_);
    wantsMore() ? request->Set(Pipeline::CONTINUE_EXECUTING(), 1)
                : request->Remove(Pipeline::CONTINUE_EXECUTING());
    return 1;
  }

  double askedTime_ = 0;  ///< the time that is requested from the output
};

}  // namespace stokeslet
