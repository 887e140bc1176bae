// The notation in which setting_table.cpp writes its rows.
#pragma once

#include <optional>
#include <type_traits>
#include <utility>

#include "frontend/settings.h"
#include "stokeslet/types.h"

/// The `Setting::Member` for a member of `Options`, such as `body.fluidDensity`.
#define MEMBER(path)                                                         \
  {                                                                          \
    [](const Value& value, Options& options) { copy(value, options.path); }, \
        [](const Options& options) { return valueOf(options.path); }         \
  }

namespace stokeslet::table {

constexpr auto kAdvanced = Setting::Visibility::Advanced;
constexpr auto kNever = Setting::Visibility::Never;
constexpr auto kParaView = Setting::FrontEnds::ParaView;
constexpr auto kPython = Setting::FrontEnds::Python;
constexpr auto kStored = Setting::Stored::Always;
constexpr auto kStoredIfUsed = Setting::Stored::IfUsed;

/// Copies a value into a member. A matrix is given row by row.
template <class Member>
void copy(const Value& value, Member& member) {
  if constexpr (std::is_enum_v<Member>) {
    member = static_cast<Member>(static_cast<int>(value.numbers[0]));
  } else if constexpr (std::is_arithmetic_v<Member>) {
    member = static_cast<Member>(value.numbers[0]);
  } else if constexpr (std::is_same_v<Member, std::string>) {
    member = value.texts.empty() ? "" : value.texts[0];
  } else if constexpr (std::is_same_v<Member, Mat3>) {
    member = Mat3(value.numbers.data()).transpose();
  } else {
    member = typename Member::PlainObject(value.numbers.data());
  }
}
template <class Number>
void copy(const Value& value, std::vector<Number>& member) {
  member.assign(value.numbers.begin(), value.numbers.end());
}
template <class Member>
void copy(const Value& value, std::optional<Member>& member) {
  copy(value, member.emplace());
}

/// The inverse of `copy`.
template <class Member>
Value valueOf(const Member& member) {
  if constexpr (std::is_enum_v<Member> || std::is_arithmetic_v<Member>) {
    return {{static_cast<double>(member)}};
  } else if constexpr (std::is_same_v<Member, std::string>) {
    return {{}, {member}};
  } else if constexpr (std::is_same_v<Member, Mat3>) {
    const Mat3 rows = member.transpose();
    return {{rows.data(), rows.data() + rows.size()}};
  } else {
    return {{member.data(), member.data() + member.size()}};
  }
}
template <class Member>
Value valueOf(const std::optional<Member>& member) {
  return member ? valueOf(*member) : Value();
}

/// Each of these functions starts a row. Where it takes a default, that also gives the size.
inline Setting real(const char* name, const std::vector<double>& numbers, const char* help) {
  return {name, Setting::Type::Real, count(numbers), {numbers}, help};
}
inline Setting integer(const char* name, const std::vector<double>& numbers, const char* help) {
  return {name, Setting::Type::Integer, count(numbers), {numbers}, help};
}
inline Setting flag(const char* name, bool isOn, const char* help) {
  return {name, Setting::Type::Flag, 1, {{isOn ? 1.0 : 0.0}}, help};
}
inline Setting text(const char* name, int size, const char* help) {
  return {name, Setting::Type::Text, size, {}, help};
}
inline Setting path(const char* name, const char* help) {
  return {name, Setting::Type::Path, 1, {}, help};
}
/// Real numbers that have no value until they are given.
inline Setting optional(const char* name, int size, const char* help, const char* otherwise) {
  return {name, Setting::Type::Real, size, {}, help, otherwise};
}
inline Setting optionalFlag(const char* name, const char* help, const char* otherwise) {
  Setting row{name, Setting::Type::OptionalFlag, 1, {{-1}}, help, otherwise};
  row.choices = {{-1, "Automatic"}, {0, "Off"}, {1, "On"}};
  return row;
}

inline Setting withChoice(Setting row, const std::string& text) {
  row.choices.push_back({count(row.choices), text});
  return row;
}
/// The choices are numbered from 0, and the first is the default.
inline Setting choice(const char* name, const std::vector<std::string>& texts, const char* help) {
  Setting row{name, Setting::Type::Choice, 1, {{0}}, help};
  for (const std::string& text : texts) row = withChoice(std::move(row), text);
  return row;
}

/// The choice of one of the input's arrays. If `chosen` is null, the choice may be none.
inline Setting array(const char* name, const char* domain, int index, const char* help,
                     const char* chosen = nullptr) {
  Setting row{name, Setting::Type::Array, 1, {{0}}, help};
  if (chosen != nullptr) row.defaultValue.texts = {chosen};
  row.arrayDomain = domain;
  row.arrayIndex = index;
  return row;
}

/// Lets a row take any count of numbers or texts.
inline Setting list(Setting row) {
  row.size = 0;
  return row;
}

/// A group of settings that each body may have for itself, and that a dataset stores with it.
inline SettingGroup ofBodies(const char* label, std::vector<Setting> rows) {
  for (Setting& row : rows) {
    if (row.bodyField.empty() && row.frontEnds == Setting::FrontEnds::Both)
      row.bodyField = row.name;
  }
  return {std::move(rows), label};
}

}  // namespace stokeslet::table
