#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>

namespace stokeslet {

/// A file that only grows, by records, so that a job which is killed loses at most its last. It is
/// a title line, and then for each record its length, its bytes and their checksum.
class Journal {
 public:
  /// Makes the file if it is not there, and locks it. Throws an InputError, which calls it `name`,
  /// if it cannot be written, is in use, or holds something else.
  Journal(const std::string& path, std::string name, const std::string& title);

  /// Where the first record is.
  std::int64_t start() const { return start_; }
  /// The record at `place`, which moves on to the next. It is empty at the end, or if the last was
  /// cut short. Throws an InputError if it is damaged.
  std::string read(std::int64_t& place);
  /// After the last that `read` has found whole. Throws a SolveError if it cannot.
  void append(const std::string& record);

 private:
  struct Close {
    void operator()(std::FILE* file) const;
  };

  std::string bytesAt(std::int64_t place, std::int64_t size) const;
  void write(const std::string& bytes);

  std::string name_;
  std::unique_ptr<std::FILE, Close> file_;
  std::int64_t size_ = 0;
  std::int64_t start_;
  std::int64_t end_ = 0;  // of what is known to be whole
};

}  // namespace stokeslet
