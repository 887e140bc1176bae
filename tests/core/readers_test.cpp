#include <filesystem>
#include <fstream>

#include "../fuzz/check_readers.h"
#include "support.h"

namespace stokeslet {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::string sampleBytes(const std::string& name) {
  std::ifstream file(std::filesystem::path(TEST_DATA "/meshes") / name, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

std::string replacedAll(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

void expectTetrahedron(const MeshFile& file) {
  EXPECT_EQ(file.points,
            (std::vector<std::array<double, 3>>{{0, 0, 0}, {1, 0, 0}, {0, 1.5, 0}, {0, 0, 2}}));
  EXPECT_THAT(file.cellPoints, ElementsAre(0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2));
  EXPECT_THAT(file.cellTypes, ElementsAre(5, 5, 5, 5));
}

TEST(Readers, TakeEveryVersionOfGmsh) {
  for (const std::string version : {"1", "2", "2_binary", "2_big_endian", "4", "4_binary"}) {
    SCOPED_TRACE(version);
    const std::string bytes = sampleBytes("tetrahedron_" + version + ".msh");
    const MeshFile file = parseGmsh(bytes + "$Comments\nanything\n$EndComments\n");
    expectTetrahedron(file);
    EXPECT_THAT(file.physicalGroups, ElementsAre(7, 7, 8, 8));
    if (version != "1") {
      EXPECT_EQ(file.groupNames.at(0).name, "cell wall");
    }
    if (version.size() == 1)
      expectTetrahedron(parseGmsh("\xEF\xBB\xBF" + replacedAll(bytes, "\n", " \r\n\r\n")));
    for (std::size_t size = 0; size + 1 < bytes.size(); ++size) {
      EXPECT_THAT(errorOf([&] { parseGmsh(bytes.substr(0, size)); }),
                  testing::ContainsRegex("^(line|byte) [0-9]+: "))
          << size;
    }
  }
}

TEST(Readers, KeepEveryGroupAndTheData) {
  for (const char* name : {"triangle_data.msh", "triangle_data_binary.msh"}) {
    const MeshFile file = pickGroups(parseGmsh(sampleBytes(name)), {"back"});
    EXPECT_THAT(file.physicalGroups, ElementsAre(2));
    ASSERT_EQ(file.arrays.size(), 3U);
    EXPECT_THAT(file.arrays[0].values, ElementsAre(1, 1, 1));
    EXPECT_THAT(file.arrays[1].values, ElementsAre(1, 2, 3));
    EXPECT_NEAR(file.arrays[2].values.at(0), 2, 1e-15);
  }
}

TEST(Readers, TakeOffAsPeopleWriteIt) {
  const std::string text = sampleBytes("tetrahedron.off");
  for (const std::string& variant :
       {text, "\xEF\xBB\xBF# made by hand\n" + replacedAll(text, "\n", " # note\r\n\r\n"),
        replacedAll(text, "\n", "\r"), replacedAll(text, "OFF\n", "OFF"),
        replacedAll(text, "OFF\n", "nOFF\n3\n"), replacedAll(text, "\n3 ", "\n3\n"),
        replacedAll(text, "OFF\n", ""), replacedAll(text, "1.5", "+15e-1"),
        "COFF\n" + replacedAll(text.substr(4), "\n", "\t255 0 0.5 1\n")}) {
    SCOPED_TRACE(variant);
    expectTetrahedron(parseOff(variant));
  }
}

TEST(Readers, GiveTheLineAndTheCause) {
  const auto offError = [](const std::string& from, const std::string& to) {
    return errorOf([&] { parseOff(replacedAll(sampleBytes("tetrahedron.off"), from, to)); });
  };
  EXPECT_THAT(offError("1.5", "1,5"),
              HasSubstr("line 5: '1,5' stands where a coordinate should be"));
  EXPECT_THAT(offError("1.5", "nan"), HasSubstr("line 5: a coordinate is not finite"));
  EXPECT_THAT(offError("1.5 0", "1.5"), HasSubstr("line 5: the line ends where a coordinate"));
  EXPECT_THAT(offError("3 1 2 3", "3 1 2 4"), HasSubstr("line 9: a face names point 4"));
  EXPECT_THAT(offError("4 4 6", "2000000000 4 6"),
              HasSubstr("line 2: it claims 2000000000 points"));
  EXPECT_THAT(offError("4 4 6", "4 3 6"), HasSubstr("line 10: there is more after"));
  EXPECT_THAT(offError("4 4 6", "4 5 6"), HasSubstr("the file ends"));
  EXPECT_THAT(offError("OFF", "nOFF 2"), HasSubstr("three dimensions"));
  EXPECT_THAT(offError("OFF", "solid"), HasSubstr("not an OFF file"));
  const auto gmshError = [](const std::string& from, const std::string& to) {
    return errorOf([&] { parseGmsh(replacedAll(sampleBytes("tetrahedron_2.msh"), from, to)); });
  };
  EXPECT_THAT(gmshError("2.2", "5.0"), HasSubstr("line 2: version 5 cannot be read"));
  EXPECT_THAT(gmshError("2.2", "4.1"), HasSubstr("line 2: version 4 cannot be read from nodes"));
  EXPECT_THAT(gmshError("45 0 0", "46 0 0"), HasSubstr("line 19: an element names node 45"));
  EXPECT_THAT(gmshError("$Nodes\n4", "$Nodes\n999999999"),
              HasSubstr("line 10: it claims 999999999 nodes"));
  EXPECT_THAT(gmshError("\n1 2 2", "\n1 99 2"), HasSubstr("line 18: elements of type 99"));
  EXPECT_THAT(errorOf([] { readMeshFile(TEST_DATA, parseOff); }), HasSubstr("Cannot open"));
}

TEST(Readers, CopeWithAnyOneByteChanged) {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(TEST_DATA "/meshes")) {
    const std::string bytes = sampleBytes(entry.path());
    for (std::size_t at = 0; at < bytes.size(); ++at) {
      for (const char other : {bytes[at], '9', '\n', '\xFF'}) {
        EXPECT_TRUE(readersCope(bytes.substr(0, at) + other + bytes.substr(at + 1)))
            << entry.path() << at;
      }
    }
    ++files;
  }
  EXPECT_GE(files, 12);
}

}  // namespace
}  // namespace stokeslet
