#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace stokeslet {

/// A tokenizer that reads words and numbers from a file's bytes, whatever the locale and the line
/// endings. It skips a byte-order mark, and comments that start with # or //. The parameter `what`
/// names the expected value in error messages.
class Scanner {
 public:
  explicit Scanner(std::string_view bytes);

  /// Throws an `InputError` that gives the current line, or the byte offset in binary mode.
  [[noreturn]] void fail(const std::string& cause) const;

  bool atEnd();
  bool atLineEnd();
  std::string_view peek();
  std::string_view word(const char* what);
  /// Returns the rest of the current line, and advances to the next line.
  std::string_view restOfLine();
  void skip(std::size_t bytes) { at_ += bytes; }
  /// Advances to just after the next occurrence of `text`.
  void skipPast(const std::string& text);
  /// Until `unlock`, no value may come from a later line.
  void lockLine() { locked_ = !atEnd(); }
  void unlock() { locked_ = false; }

  /// Switches `integer`, `real`, `point` and `countOf` between binary and text input.
  void setBinary(bool binary) { binary_ = binary; }
  void swapBytes() { swapped_ = true; }
  /// `width` is the integer's size in bytes in binary mode.
  std::int64_t integer(const char* what, int width = 4);
  double real(const char* what);
  std::array<double, 3> point();
  /// Reads a count of items, each of which takes at least `values` further numbers. Fails if the
  /// rest of the file is too short for them.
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
