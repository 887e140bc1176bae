#include "io/mesh_file.h"

#include <filesystem>
#include <fstream>

#include "base/error.h"
#include "base/memory.h"

namespace stokeslet {
namespace {

// Windows tools write UTF-16. All that matters in these formats is ASCII.
std::string narrowed(const std::string& bytes) {
  const bool little = bytes.rfind("\xFF\xFE", 0) == 0;
  if (!little && bytes.rfind("\xFE\xFF", 0) != 0) return bytes;
  std::string text;
  for (std::size_t i = 2; i + 1 < bytes.size(); i += 2)
    text += bytes[little ? i + 1 : i] == 0 ? bytes[little ? i : i + 1] : '?';
  return text;
}

}  // namespace

MeshFile readMeshFile(const std::string& path, MeshFile (*parse)(std::string_view)) {
  std::error_code failure;
  const auto size = std::filesystem::file_size(path, failure);
  std::ifstream file;
  if (!failure) file.open(path, std::ios::binary);
  if (!file.is_open())
    throw InputError(message("Cannot open ", path, ". Check its name and its permissions."));
  requireMemory(8.0 * static_cast<double>(size), "Reading " + path, "Use a smaller mesh.");
  std::string bytes(size, '\0');
  if (!file.read(bytes.data(), static_cast<std::streamsize>(size)))
    throw InputError(message("Cannot read all of ", path, ". Check the disk."));
  try {
    return parse(narrowed(bytes));
  } catch (const InputError& error) {
    throw InputError(message(path, ", ", error.what()));
  }
}

}  // namespace stokeslet
