#include "frontend/options.h"

namespace stokeslet {

Options optionsOf(const Settings& settings, const Units& units) {
  settings.validate();
  Options options;
  options.fluid.viscosity = units.defaultViscosity();
  for (const Setting* row : settings.rows()) {
    if (row->member.set == nullptr || !(settings.has(row->name) || row->otherwise.empty()))
      continue;
    Value value = settings.value(row->name);
    for (double& number : value.numbers) {
      if (!row->quantity.empty()) number /= units.factor(row->quantity);
    }
    row->member.set(value, options);
  }
  if (options.hasWall) options.fluid.wall.emplace(options.wallOrigin, options.wallNormal);
  if (options.isPeriodic) options.fluid.cell = options.cell;
  return options;
}

void reportSwitchedOff(const Settings& settings, Job& job) {
  for (const auto& [name, value] : settings.given()) {
    const Setting& row = settings.row(name);
    // A script may pass a zero for every setting that it does not need.
    const bool isExcused = job.unusedSettings == Job::Unused::Refuse && value.isZero() &&
                           row.type != Setting::Type::Choice;
    if (!row.bodyField.empty() || isExcused) continue;
    std::string remedy;
    for (const auto& [other, values] : settings.unmetConditions(row)) {
      const char* choice = settings.row(other).textOf(values[0]);
      remedy += message(remedy.empty() ? "" : " and ", other, " to ",
                        choice != nullptr ? choice : message(values[0]));
    }
    if (!remedy.empty())
      job.reportUnused(message(name, " has no effect. Set ", remedy, " to use it, or remove it."));
  }
}

void storeFluidSettings(const Fluid& fluid, const Arrays& fields) {
  Options options;
  options.fluid = fluid;
  options.hasWall = fluid.wall.has_value();
  if (fluid.wall) {
    options.wallOrigin = fluid.wall->origin();
    options.wallNormal = fluid.wall->normal();
  }
  Settings stored("Solve");
  for (const Setting* row : stored.rows()) {
    if (row->stored == Setting::Stored::No ||
        (row->stored == Setting::Stored::IfUsed && !stored.unmetConditions(*row).empty()))
      continue;
    const Value value = row->member.get(options);
    if (value.numbers.empty()) continue;
    stored.set(row->name, value);
    addTuple(fields, "Stokes" + row->name, value.numbers);
  }
}

Fluid loadFluidSettings(const Arrays& fields) {
  Settings stored("Solve");
  for (const Setting* row : stored.rows()) {
    const std::string name = "Stokes" + row->name;
    if (row->stored == Setting::Stored::Always ||
        (row->stored == Setting::Stored::IfUsed && stored.unmetConditions(*row).empty() &&
         (row->otherwise.empty() || fields->has(name))))
      stored.set(row->name, Value{readStoredTuple(fields, name, row->size)});
  }
  return optionsOf(stored).fluid;
}

}  // namespace stokeslet
