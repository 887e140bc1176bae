#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace stokeslet {

/// Reads words and numbers from a file's bytes, whatever the locale and the line ends. It skips a
/// byte-order mark, and comments from # or // on. `what` names a value for the error's text.
class Scanner {
 public:
  explicit Scanner(std::string_view bytes);

  /// Throws an InputError that gives the place.
  [[noreturn]] void fail(const std::string& cause) const;

  bool atEnd();
  bool atLineEnd();
  std::string_view peek();
  std::string_view word(const char* what);
  /// Goes past the line's end, and returns what came before it.
  std::string_view restOfLine();
  void skip(std::size_t bytes) { at_ += bytes; }
  /// Goes to just after the next place where this text stands.
  void skipPast(const std::string& text);
  /// Until `unlock`, no value may come from a later line.
  void lockLine() { locked_ = !atEnd(); }
  void unlock() { locked_ = false; }

  /// Makes the numbers below binary, or text again.
  void setBinary(bool binary) { binary_ = binary; }
  void swapBytes() { swapped_ = true; }
  /// `width` is its size in bytes if it is binary.
  std::int64_t integer(const char* what, int width = 4);
  double real(const char* what);
  std::array<double, 3> point();
  /// A number of items that each take at least `values` more numbers. It is refused if the rest of
  /// the file is too short for them.
  int countOf(const char* what, int values, int width = 4);

 private:
  void skipBlanks(bool acrossLines);
  std::uint64_t binaryWord(const char* what, int width);
  template <class Number>
  Number textNumber(const char* what);

  std::string_view bytes_;
  std::size_t at_ = 0;
  bool locked_ = false;
  bool binary_ = false;
  bool swapped_ = false;
};

}  // namespace stokeslet
