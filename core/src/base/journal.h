#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <string>

namespace stokeslet {

/// An append-only file of records, so that a killed job loses at most its last record. The file
/// holds a title line and then, for each record, its length and its bytes, each followed by a
/// checksum.
class Journal {
 public:
  /// Creates the file if it does not exist, and locks it. Throws an `InputError`, which refers to
  /// the file as `name`, if it cannot be written, is in use, or holds something else.
  Journal(const std::string& path, std::string name, const std::string& title);

  /// The byte offset of the first record.
  std::int64_t start() const { return start_; }
  /// Returns the record at the offset `place`, and advances `place` to the next record. The result
  /// is empty at the end of the file, or if the last record is truncated. Throws an `InputError` if
  /// the record is damaged.
  std::string read(std::int64_t& place);
  /// Writes a record after the last one that `read` has found complete. Throws a `SolveError` on
  /// failure.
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
  std::int64_t end_ = 0;  // the end of the records that are known to be complete
};

}  // namespace stokeslet
