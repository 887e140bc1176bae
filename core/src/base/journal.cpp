#include "base/journal.h"

#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <system_error>

#include "base/error.h"

namespace stokeslet {
namespace {

constexpr std::int64_t kWord = sizeof(std::uint64_t);

std::string wordOf(std::uint64_t number) { return {reinterpret_cast<char*>(&number), kWord}; }

// The 64-bit Fowler-Noll-Vo hash (FNV-1a).
std::string checksumOf(const std::string& bytes) {
  std::uint64_t sum = 0xCBF29CE484222325U;
  for (const char byte : bytes) sum = (sum ^ static_cast<unsigned char>(byte)) * 0x100000001B3U;
  return wordOf(sum);
}

std::string systemsReason() { return std::generic_category().message(errno); }

}  // namespace

void Journal::Close::operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }

Journal::Journal(const std::string& path, std::string name, const std::string& title)
    : name_(std::move(name) + " '" + path + "'"), start_(count(title) + 1) {
  struct stat facts {};
  if (stat(path.c_str(), &facts) == 0 && !S_ISREG(facts.st_mode))
    throw InputError(name_ + " is not a plain file. Name another.");
  file_.reset(std::fopen(path.c_str(), "a+be"));
  if (!file_)
    throw InputError(name_ + " cannot be written: " + systemsReason() + ". Name another.");
  // Some clusters' file systems have no locks.
  if (flock(fileno(file_.get()), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw InputError(name_ + " is in use by another run. Wait for that, or name another file.");
  if (fstat(fileno(file_.get()), &facts) == 0) size_ = facts.st_size;
  const std::string line = title + "\n";
  if (const std::string found = bytesAt(0, std::min(size_, start_)); line.rfind(found, 0) != 0) {
    throw InputError(name_ + " does not start with \"" + title + "\", so it holds something " +
                     "else, and is left as it is. Name another file.");
  }
  if (size_ < start_) write(line);
  end_ = start_;
}

std::string Journal::bytesAt(std::int64_t place, std::int64_t size) const {
  std::string bytes(size, 0);
  if (pread(fileno(file_.get()), bytes.data(), size, place) == size) return bytes;
  throw InputError(name_ + " cannot be read: " + systemsReason() + ". Name another file.");
}

std::string Journal::read(std::int64_t& place) {
  if (size_ - place < 3 * kWord) return {};
  const std::string length = bytesAt(place, kWord);
  const auto require = [&](const std::string& bytes, std::int64_t sumPlace) {
    if (checksumOf(bytes) == bytesAt(sumPlace, kWord)) return;
    throw InputError(message(name_, " is damaged after its first ", place,
                             " bytes. Cut it to that ",
                             "length to go on from there, or name another file."));
  };
  require(length, place + kWord);
  std::int64_t size = 0;
  std::memcpy(&size, length.data(), kWord);
  if (size <= 0 || size > size_ - place - 3 * kWord) return {};
  std::string record = bytesAt(place + 2 * kWord, size);
  require(record, place + 2 * kWord + size);
  place += 3 * kWord + size;
  end_ = std::max(end_, place);
  return record;
}

void Journal::write(const std::string& bytes) {
  const int file = fileno(file_.get());
  bool good = size_ == end_ || ftruncate(file, end_) == 0;
  for (std::size_t done = 0; good && done < bytes.size();) {
    const ssize_t written = ::write(file, &bytes[done], bytes.size() - done);
    good = written > 0 || errno == EINTR;
    done += std::max<ssize_t>(written, 0);
  }
  if (!good) throw SolveError(name_ + " could not be written: " + systemsReason() + ". Make room.");
  size_ = end_ += static_cast<std::int64_t>(bytes.size());
}

void Journal::append(const std::string& record) {
  const std::string length = wordOf(record.size());
  write(length + checksumOf(length) + record + checksumOf(record));
}

}  // namespace stokeslet
