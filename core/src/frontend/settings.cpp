#include "frontend/settings.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "base/error.h"

namespace stokeslet {

const char* Setting::textOf(double value) const {
  for (const Choice& choice : choices) {
    if (choice.value == value) return choice.text.c_str();
  }
  return nullptr;
}

Settings::Settings(const std::string& task) {
  for (const SettingGroup* group : settingTable().at(task)) {
    for (const Setting& row : group->rows) rows_.push_back(&row);
  }
}

const Setting* Settings::find(const std::string& name) const {
  for (const Setting* row : rows_) {
    if (row->name == name) return row;
  }
  return nullptr;
}

const Setting& Settings::row(const std::string& name) const {
  if (const Setting* found = find(name)) return *found;
  throw InputError(message("There is no setting ", name, " here. Remove it."));
}

void Settings::set(const std::string& name, Value value) {
  const Setting& own = row(name);
  if (own.size == 1 && value.texts == std::vector<std::string>(1)) return remove(name);
  if (own.type == Setting::Type::Array && value.numbers.empty())
    value.numbers = own.defaultValue.numbers;
  given_[name] = std::move(value);
}

void Settings::validate() const {
  using Type = Setting::Type;
  for (const auto& [name, value] : given_) {
    const Setting& own = row(name);
    if (own.isText()) continue;
    if (own.size > 0 && count(value.numbers) != own.size) {
      throw InputError(message(name, " has ", value.numbers.size(), " numbers. Give it ", own.size,
                               ", or none."));
    }
    for (const double number : value.numbers) {
      if (own.type == Type::Choice && own.textOf(number) == nullptr) {
        throw InputError(
            message(name, " is ", number, ", which names no choice. Pick one from its list."));
      }
      if (own.type == Type::Integer &&
          !(number == std::round(number) && std::abs(number) <= std::numeric_limits<int>::max())) {
        throw InputError(
            message(name, " is ", number, ". Give a whole number of at most nine digits."));
      }
    }
  }
}

const Value& Settings::value(const std::string& name) const {
  return has(name) ? given_.at(name) : row(name).defaultValue;
}

std::string Settings::text(const std::string& name) const {
  const std::vector<std::string>& texts = value(name).texts;
  return texts.empty() ? "" : texts[0];
}

std::vector<Setting::Condition> Settings::unmetConditions(const Setting& row) const {
  std::vector<Setting::Condition> unmet;
  for (const Setting::Condition& condition : row.conditions) {
    if (std::count(condition.values.begin(), condition.values.end(), number(condition.setting)) ==
        0)
      unmet.push_back(condition);
  }
  return unmet;
}

}  // namespace stokeslet
