#include <algorithm>

#include "base/error.h"
#include "io/mesh_file.h"
#include "io/scanner.h"

namespace stokeslet {
namespace {

void readOffKeyword(Scanner& scanner) {
  std::string first(scanner.peek());
  std::transform(first.begin(), first.end(), first.begin(),
                 [](char c) { return c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c; });
  const std::size_t at = first.find("OFF");
  if (at == std::string::npos) {
    // The keyword is optional.
    if (first.empty() || first[0] < '0' || first[0] > '9')
      scanner.fail("this is not an OFF file, which starts with OFF");
    return;
  }
  const bool givesDimension = scanner.peek().substr(0, at).find('n') != std::string::npos &&
                              scanner.peek().substr(at, 3) == "OFF";
  constexpr const char* kOnly3d = "only OFF files in three dimensions can be read";
  if (first.find_first_not_of("STCN") < at) scanner.fail(kOnly3d);
  // Some writers leave no blank before the counts.
  scanner.skip(at + 3);
  if (scanner.peek() == "BINARY") scanner.fail("binary OFF cannot be read, only text");
  if (givesDimension && scanner.integer("the dimension") != 3) scanner.fail(kOnly3d);
}

void readOffFace(Scanner& scanner, MeshFile& file) {
  const int corners = scanner.countOf("corners", 1);
  for (int k = 0; k < corners; ++k) {
    const std::int64_t point = scanner.integer("a point's index");
    if (point < 0 || point >= count(file.points)) {
      scanner.fail(message("a face names point ", point, ", but the points run from 0 to ",
                           count(file.points) - 1));
    }
    file.cellPoints.push_back(static_cast<int>(point));
  }
  if (corners == 0) scanner.fail("a face has no corners");
  // VTK's vertex, line, triangle, quad and polygon.
  constexpr std::array<int, 5> kTypes{1, 3, 5, 9, 7};
  file.cellTypes.push_back(kTypes[std::min(corners, 5) - 1]);
  file.cellStarts.push_back(file.cellPoints.size());
}

}  // namespace

MeshFile parseOff(std::string_view text) {
  Scanner scanner(text);
  readOffKeyword(scanner);
  const int points = scanner.countOf("points", 3);
  const int faces = scanner.countOf("faces", 2);
  // Each item starts a line. What follows it there is its normal, colour or whatever else.
  MeshFile file;
  for (int i = 0; i < points; ++i) {
    scanner.restOfLine();
    scanner.lockLine();
    file.points.push_back(scanner.point());
    scanner.unlock();
  }
  for (int i = 0; i < faces; ++i) {
    scanner.restOfLine();
    readOffFace(scanner, file);
  }
  scanner.restOfLine();
  if (!scanner.atEnd())
    scanner.fail(message("there is more after the ", points, " points and ", faces,
                         " faces that the header counts"));
  return file;
}

}  // namespace stokeslet
