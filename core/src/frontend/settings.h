// The types of the table of settings, and a store of the values that a user gave. The rows are in
// setting_table.cpp. ParaView's properties, Python's keywords, the command's options and the
// settings that are stored in a dataset all come from those rows.
#pragma once

#include <map>
#include <string>
#include <vector>

namespace stokeslet {

struct Options;

/// The value of a setting. An array's value is its name, and the number 1 if it is a cell array.
struct Value {
  std::vector<double> numbers;
  std::vector<std::string> texts;

  bool operator==(const Value& other) const {
    return numbers == other.numbers && texts == other.texts;
  }
  /// Whether it has no text and no number but 0.
  bool isZero() const { return texts.empty() && numbers == std::vector<double>(numbers.size()); }
};

/// An array that the user chose.
struct ArrayChoice {
  std::string name;  ///< empty if none
  bool onCells = false;
};

/// One row of the table.
struct Setting {
  /// An `OptionalFlag` is Automatic (−1), Off or On in ParaView, and None, False or True in Python.
  enum class Type { Real, Integer, Flag, OptionalFlag, Choice, Text, Path, Array };
  enum class Visibility { Default, Advanced, Never };
  enum class FrontEnds { Both, ParaView, Python };
  /// Whether a solved surface records the setting, in the field array "Stokes" + `name`. With
  /// `IfUsed` it does so only if the conditions hold, and an optional setting only if it is given.
  enum class Stored { No, Always, IfUsed };

  struct Choice {
    int value;
    std::string text;
  };
  /// Holds if another setting has one of these values. Messages suggest the first value.
  struct Condition {
    std::string setting;
    std::vector<int> values;
  };
  /// Access to the member of `Options` that a setting sets.
  struct Member {
    void (*set)(const Value& value, Options& options) = nullptr;
    Value (*get)(const Options& options) = nullptr;
  };

  /// These functions build a row. Each sets the members below that have similar names.
  Setting& sets(Member target, Stored storage = Stored::No) {
    member = target;
    stored = storage;
    return *this;
  }
  Setting& when(const std::string& setting, const std::vector<int>& values) {
    conditions.push_back({setting, values});
    return *this;
  }
  Setting& byDefault(const std::vector<double>& numbers) {
    defaultValue.numbers = numbers;
    return *this;
  }
  Setting& ifNotGiven(const char* clause) {
    otherwise = clause;
    return *this;
  }
  Setting& numbered(const std::vector<int>& values) {
    for (std::size_t k = 0; k < choices.size(); ++k) choices[k].value = values.at(k);
    return byDefault({1.0 * values.at(0)});
  }
  Setting& within(double least, double most) {
    range = {least, most};
    return *this;
  }
  Setting& inUnitOf(const char* name) {
    quantity = name;
    return *this;
  }
  Setting& shown(Visibility level) {
    visibility = level;
    return *this;
  }
  Setting& onlyIn(FrontEnds frontEnd) {
    frontEnds = frontEnd;
    return *this;
  }
  Setting& storedAs(const char* suffix) {
    bodyField = suffix;
    return *this;
  }
  Setting& inWidget(const char* function, const char* fitted = "") {
    role = function;
    fit = fitted;
    return *this;
  }

  bool isText() const { return type == Type::Text || type == Type::Path; }
  /// The text of the choice that has this value, or null.
  const char* textOf(double value) const;

  std::string name;
  Type type = Type::Real;
  int size = 1;        ///< the count of numbers or texts, or 0 for a list of any length
  Value defaultValue;  ///< empty for a setting that has no value until it is given
  /// Whole sentences. A name in backquotes is that of a setting, which each front end spells.
  std::string help;
  /// A clause that says what happens if the setting is not given, where no default value applies.
  /// ParaView then counts a property that has a condition and a default as given while it is shown.
  std::string otherwise;
  std::vector<Choice> choices;
  std::vector<double> range;  ///< empty, or the least and the greatest value
  std::string quantity;       ///< the quantity of `Units` in whose SI unit it is given, if any
  /// The setting is shown, and has an effect, only if all of these conditions hold.
  std::vector<Condition> conditions;
  Visibility visibility = Visibility::Default;
  FrontEnds frontEnds = FrontEnds::Both;  ///< where it is offered as a property or a keyword
  Member member;                          ///< unset if the front ends read the value by its name
  Stored stored = Stored::No;
  /// Set only for a body's setting, which a dataset stores in the array "StokesBody" + `bodyField`.
  std::string bodyField;

  // The remaining members concern only ParaView.
  std::string role;         ///< its function in its group's 3D widget
  std::string fit;          ///< the measure of the input that gives its default, if any
  std::string arrayDomain;  ///< the input's domain from which an array is chosen
  int arrayIndex = 0;       ///< an array's index in `SetInputArrayToProcess`
};

/// Rows that are offered together.
struct SettingGroup {
  std::vector<Setting> rows;
  std::string label;   ///< the heading in ParaView's Properties panel, if any
  std::string widget;  ///< ParaView's 3D widget for the rows, if any
};

/// The groups of each task. A task has the name of its filter without "Stokes", such as "Solve".
const std::map<std::string, std::vector<const SettingGroup*>>& settingTable();

/// The values that a user gave for the settings of one task.
class Settings {
 public:
  explicit Settings(const std::string& task);

  const std::vector<const Setting*>& rows() const { return rows_; }
  /// Returns null if the task has no such setting.
  const Setting* find(const std::string& name) const;
  /// Throws an `InputError` if the task has no such setting.
  const Setting& row(const std::string& name) const;

  const std::map<std::string, Value>& given() const { return given_; }
  bool has(const std::string& name) const { return given_.count(name) > 0; }
  bool isNonzero(const std::string& name) const { return has(name) && !value(name).isZero(); }
  /// An empty text counts as not given.
  void set(const std::string& name, Value value);
  void set(const std::string& name, double number) { set(name, Value{{number}}); }
  void remove(const std::string& name) { given_.erase(name); }
  /// Throws an `InputError` unless each given value has the size and type of its row.
  void validate() const;

  /// These getters return the given value, or else the default.
  const Value& value(const std::string& name) const;
  double number(const std::string& name) const { return value(name).numbers.at(0); }
  int integer(const std::string& name) const { return static_cast<int>(number(name)); }
  bool flag(const std::string& name) const { return number(name) != 0; }
  const double* vector(const std::string& name) const { return value(name).numbers.data(); }
  std::string text(const std::string& name) const;
  ArrayChoice array(const std::string& name) const { return {text(name), flag(name)}; }

  /// The row's conditions that do not hold.
  std::vector<Setting::Condition> unmetConditions(const Setting& row) const;

 private:
  std::vector<const Setting*> rows_;
  std::map<std::string, Value> given_;
};

}  // namespace stokeslet
