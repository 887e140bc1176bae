#include "io/scanner.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>

#include "base/error.h"

namespace stokeslet {
namespace {

bool endsLine(char c) { return c == '\n' || c == '\r'; }
// Control-Z ends some DOS files.
bool isBlank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v' || c == '\x1A'; }

std::string quotedWord(std::string_view word) {
  std::string text(word.substr(0, 24));
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  return "'" + text + "'";
}

}  // namespace

Scanner::Scanner(std::string_view bytes)
    : bytes_(bytes), at_(bytes.substr(0, 3) == "\xEF\xBB\xBF" ? 3 : 0) {}

void Scanner::fail(const std::string& cause) const {
  int line = 1;
  for (std::size_t i = 0; i < at_ && i + 1 < bytes_.size(); ++i) {
    if (bytes_[i] == '\n' || (bytes_[i] == '\r' && bytes_[i + 1] != '\n')) ++line;
  }
  throw InputError(message(binary_ ? message("byte ", at_) : message("line ", line), ": ", cause,
                           ". Mend the file, or export it again."));
}

void Scanner::skipBlanks(bool acrossLines) {
  while (at_ < bytes_.size()) {
    if (bytes_[at_] == '#' || bytes_.substr(at_, 2) == "//") {
      while (at_ < bytes_.size() && !endsLine(bytes_[at_])) ++at_;
    } else if (isBlank(bytes_[at_]) || (acrossLines && endsLine(bytes_[at_]))) {
      ++at_;
    } else {
      return;
    }
  }
}

bool Scanner::atEnd() {
  skipBlanks(true);
  return at_ == bytes_.size();
}

bool Scanner::atLineEnd() {
  skipBlanks(false);
  return at_ == bytes_.size() || endsLine(bytes_[at_]);
}

std::string_view Scanner::peek() {
  skipBlanks(!locked_);
  std::size_t end = at_;
  while (end < bytes_.size() && !isBlank(bytes_[end]) && !endsLine(bytes_[end]) &&
         bytes_[end] != '#')
    ++end;
  return bytes_.substr(at_, end - at_);
}

std::string_view Scanner::word(const char* what) {
  const std::string_view next = peek();
  if (next.empty())
    fail(message("the ", at_ == bytes_.size() ? "file" : "line", " ends where ", what,
                 " should be"));
  at_ += next.size();
  return next;
}

std::string_view Scanner::restOfLine() {
  const std::size_t start = at_;
  while (at_ < bytes_.size() && !endsLine(bytes_[at_])) ++at_;
  const std::string_view rest = bytes_.substr(start, at_ - start);
  at_ = std::min(bytes_.size(), at_ + (bytes_.substr(at_, 2) == "\r\n" ? 2 : 1));
  return rest;
}

void Scanner::skipPast(const std::string& text) {
  const std::size_t found = bytes_.find(text, at_);
  if (found == std::string_view::npos) fail("the file ends with no " + quotedWord(text));
  at_ = found + text.size();
}

template <class Number>
Number Scanner::textNumber(const char* what) {
  const std::string_view text = word(what);
  const char* end = text.data() + text.size();
  Number value{};
  const auto [stop, problem] = std::from_chars(text.data() + (text[0] == '+' ? 1 : 0), end, value);
  if (problem != std::errc() || stop != end) {
    fail(message(quotedWord(text), " stands where ", what, " should be",
                 text.find(',') != std::string_view::npos
                     ? " (numbers take a decimal point, and blanks between them)"
                     : ""));
  }
  return value;
}

std::uint64_t Scanner::binaryWord(const char* what, int width) {
  if (bytes_.size() - at_ < static_cast<std::size_t>(width))
    fail(message("the file ends where ", what, " should be"));
  std::uint64_t value = 0;
  for (int i = 0; i < width; ++i) {
    value = value << 8U | static_cast<unsigned char>(bytes_[at_ + (swapped_ ? i : width - 1 - i)]);
  }
  at_ += width;
  return value;
}

std::int64_t Scanner::integer(const char* what, int width) {
  if (!binary_) return textNumber<std::int64_t>(what);
  const std::uint64_t bits = binaryWord(what, width);
  return width == 4 ? static_cast<std::int32_t>(bits) : static_cast<std::int64_t>(bits);
}

double Scanner::real(const char* what) {
  if (!binary_) return textNumber<double>(what);
  const std::uint64_t bits = binaryWord(what, 8);
  double value = 0;
  std::memcpy(&value, &bits, sizeof value);
  return value;
}

std::array<double, 3> Scanner::point() {
  std::array<double, 3> place{};
  for (double& x : place) {
    x = real("a coordinate");
    if (!std::isfinite(x)) fail("a coordinate is not finite");
  }
  return place;
}

int Scanner::countOf(const char* what, int values, int width) {
  const std::int64_t number = integer(message("the number of ", what).c_str(), width);
  const auto room =
      static_cast<std::int64_t>((bytes_.size() - at_) / (std::size_t{binary_ ? 4U : 2U} * values));
  if (number < 0) fail(message("the number of ", what, " is ", number));
  if (number > std::min<std::int64_t>(room, 1000000000)) {
    fail(message("it claims ", number, " ", what,
                 ", which is more than the rest of the file can hold"));
  }
  return static_cast<int>(number);
}

}  // namespace stokeslet
