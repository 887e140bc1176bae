#pragma once

#include <string>
#include <vector>

#include "vtkStokesAlgorithm.h"

/// Closes a channel's wall with ports, and stores their prescribed pressures and flow rates for a
/// downstream solve. Input array 0 holds the port labels.
class vtkStokesChannel : public vtkStokesAlgorithm {
 public:
  static vtkStokesChannel* New();
  vtkTypeMacro(vtkStokesChannel, vtkStokesAlgorithm);

  void AddPressure(double value) { Add(Pressures, value); }
  void AddFlowRate(double value) { Add(FlowRates, value); }
  void AddPortPoint(double value) { Add(PortPoints, value); }
  void AddPortLabel(double value) { Add(PortLabels, value); }
  void AddPortName(const char* name) { Add(PortNames, std::string(name != nullptr ? name : "")); }
  void ClearPressures() { Clear(Pressures); }
  void ClearFlowRates() { Clear(FlowRates); }
  void ClearPortPoints() { Clear(PortPoints); }
  void ClearPortLabels() { Clear(PortLabels); }
  void ClearPortNames() { Clear(PortNames); }

 protected:
  vtkStokesChannel();
  void Execute(stokeslet::Request& request) override;
  stokeslet::Units GetUnits(const stokeslet::Request& request) override;

 private:
  template <class Item>
  void Add(std::vector<Item>& list, const Item& value) {
    list.push_back(value);
    Modified();
  }
  template <class Item>
  void Clear(std::vector<Item>& list) {
    list.clear();
    Modified();
  }

  std::vector<double> Pressures;
  std::vector<double> FlowRates;
  std::vector<double> PortPoints;
  std::vector<double> PortLabels;
  std::vector<std::string> PortNames;
};
