#include <algorithm>
#include <map>
#include <utility>

#include "base/error.h"
#include "io/gmsh_data.h"
#include "io/gmsh_elements.h"
#include "io/mesh_file.h"
#include "io/scanner.h"

namespace stokeslet {
namespace {

class GmshParser {
 public:
  explicit GmshParser(std::string_view bytes) : in_(bytes) {}

  MeshFile parse() {
    bool elements = false;
    if (in_.peek().substr(0, 1) != "$")
      in_.fail("this is not a Gmsh mesh, which starts with $MeshFormat or $NOD");
    while (!in_.atEnd()) {
      if (in_.peek()[0] != '$') in_.fail("a section, such as $Nodes, should start here");
      const std::string name(in_.word("a section").substr(1));
      in_.restOfLine();
      const std::string end = (name == "NOD" || name == "ELM" ? "$END" : "$End") + name;
      if (!readSection(name)) {
        in_.skipPast(end);
        continue;
      }
      in_.setBinary(false);
      if (in_.word(end.c_str()) != end)
        in_.fail(message(end, " should be here, after as many items as the section counts"));
      elements = elements || name == "Elements" || name == "ELM";
    }
    if (!elements) in_.fail("the file ends with no section of elements");
    data_.moveTo(file_);
    return std::move(file_);
  }

 private:
  bool readData(const std::string& name) {
    if (name == "NodeData") {
      data_.read(in_, binary_, GmshData::Place::Nodes, pointOfNode_, count(file_.points));
    } else if (name == "ElementData" || name == "ElementNodeData") {
      for (int i = count(cellOfElement_); i < count(elementTags_); ++i)
        cellOfElement_[elementTags_[i]] = i;
      data_.read(
          in_, binary_,
          name == "ElementData" ? GmshData::Place::Elements : GmshData::Place::NodesOfElements,
          cellOfElement_, count(elementTags_));
    } else {
      return false;
    }
    return true;
  }

  bool readSection(const std::string& name) {
    if (readData(name)) return true;
    in_.setBinary(binary_ && version_ == 4 && name != "PhysicalNames");
    if (name == "MeshFormat") {
      readFormat();
    } else if (name == "PhysicalNames") {
      readNames();
    } else if (name == "Entities" && version_ == 4) {
      readEntities(false);
    } else if (name == "PartitionedEntities" && version_ == 4) {
      readEntities(true);
    } else if (name == "Nodes" || name == "NOD") {
      version_ == 4 ? readNodeBlocks() : readNodeList(false);
    } else if (name == "ParametricNodes") {
      readNodeList(true);
    } else if (name == "Elements" || name == "ELM") {
      version_ == 4 ? readElementBlocks() : readElementList(name == "ELM");
    } else {
      in_.setBinary(false);
      return false;
    }
    return true;
  }

  void readFormat() {
    const double version = in_.real("the version");
    atVersion_ = in_;
    early4_ = version == 4;
    if (version != 4.1 && !early4_ && !(version >= 2 && version < 3))
      in_.fail(message("version ", version, " cannot be read, only 1, 2.2, 4.0 and 4.1"));
    version_ = static_cast<int>(version);
    binary_ = in_.integer("the file type") != 0;
    const std::int64_t size = in_.integer("the data size");
    if (!binary_) return;
    if (size != 8 && (size != 4 || version_ != 4))
      in_.fail(message("a data size of ", size, " cannot be read"));
    tagWidth_ = version_ == 4 ? static_cast<int>(size) : 4;
    in_.restOfLine();
    in_.setBinary(true);
    const std::int64_t one = in_.integer("the mark of byte order");
    if (one != 1 && one != 0x01000000) in_.fail("the mark of byte order is wrong");
    if (one != 1) in_.swapBytes();
  }

  void readNames() {
    for (int left = in_.countOf("names", 3); left > 0; --left) {
      const auto dimension = static_cast<int>(in_.integer("a dimension"));
      const auto group = static_cast<int>(in_.integer("a physical group"));
      file_.groupNames.push_back({dimension, group, readQuotedName(in_)});
    }
  }

  // The sign of a tag gives an entity's orientation, and is not part of a group's number.
  int readUnsignedTag() {
    const std::int64_t tag = in_.integer("a tag");
    if (tag < -INT32_MAX || tag > INT32_MAX) in_.fail(message("the tag ", tag, " is too large"));
    return std::abs(static_cast<int>(tag));
  }

  std::vector<int> readTags(const char* what) {
    std::vector<int> tags(in_.countOf(what, 1, tagWidth_));
    for (int& tag : tags) tag = readUnsignedTag();
    return tags;
  }

  // Version 4.0 uses 4 bytes for the tags of nodes and elements, whatever width it uses for counts.
  std::int64_t readItemTag(const char* what) { return in_.integer(what, early4_ ? 4 : tagWidth_); }

  int readDimension() {
    const std::int64_t dimension = in_.integer("a dimension");
    if (dimension < 0 || dimension > 3) in_.fail(message("a dimension is ", dimension));
    return static_cast<int>(dimension);
  }

  void readEntities(bool partitioned) {
    if (partitioned) {
      in_.integer("the number of partitions", tagWidth_);
      for (int left = 2 * in_.countOf("ghost entities", 2, tagWidth_); left > 0; --left)
        in_.integer("a tag");
    }
    std::array<int, 4> numbers{};
    for (int& number : numbers) number = in_.countOf("entities", 5, tagWidth_);
    for (int dimension = 0; dimension < 4; ++dimension) {
      for (int i = 0; i < numbers[dimension]; ++i) {
        const std::int64_t tag = in_.integer("an entity's tag");
        if (partitioned) {
          in_.integer("a dimension");
          in_.integer("a parent's tag");
          readTags("partitions");
        }
        for (int k = 0; k < (dimension == 0 && !early4_ ? 3 : 6); ++k) in_.real("a coordinate");
        groupsOfEntity_[{dimension, tag}] = readTags("physical groups");
        if (dimension > 0) readTags("bounding entities");
      }
    }
  }

  void nameNode(std::int64_t tag, int index) {
    if (!pointOfNode_.try_emplace(tag, index).second)
      in_.fail(message("node ", tag, " is given twice"));
  }

  // Before version 4, a list's count is text even if the rest is binary.
  int readListCount(const char* what, int values) {
    const int number = in_.countOf(what, values);
    in_.restOfLine();
    in_.setBinary(binary_);
    return number;
  }

  // In a text file, each item takes one whole line.
  template <class Read>
  void readItem(const Read& read) {
    if (binary_) return read();
    in_.lockLine();
    read();
    if (!in_.atLineEnd()) in_.fail("the line has more numbers than it should");
    in_.unlock();
  }

  void skipParameters(int number) {
    for (int k = 0; k < number; ++k) in_.real("a parameter");
  }

  void readNodeList(bool parametric) {
    for (int left = readListCount("nodes", 4); left > 0; --left) {
      readItem([&] {
        nameNode(in_.integer("a node's tag"), count(file_.points));
        file_.points.push_back(in_.point());
        if (!parametric) return;
        const int dimension = readDimension();
        in_.integer("an entity's tag");
        skipParameters(dimension % 3);
      });
    }
  }

  // `readBlock` gets its entity's dimension and tag, and returns how many items it read.
  template <class ReadBlock>
  void readBlocks(const char* what, const ReadBlock& readBlock) {
    const int blocks = in_.countOf("blocks", 4, tagWidth_);
    const int total = in_.countOf(what, 2, tagWidth_);
    for (int k = 0; k < (early4_ ? 0 : 2); ++k) in_.integer("the range of tags", tagWidth_);
    std::int64_t found = 0;
    for (int block = 0; block < blocks; ++block) {
      const std::int64_t entity = early4_ ? in_.integer("an entity's tag") : 0;
      const int dimension = readDimension();
      found += readBlock(dimension, early4_ ? entity : in_.integer("an entity's tag"));
    }
    if (found != total)
      in_.fail(message("the section counts ", total, " ", what, " and holds ", found));
  }

  // Rejects a version 2 node list in a file that declares version 4. Its numbers would otherwise be
  // read as counts, and the error message would blame those.
  void refuseListAsBlocks() const {
    Scanner ahead = in_;
    ahead.word("the number of blocks");
    if (!ahead.atLineEnd()) return;
    atVersion_.fail("version 4 cannot be read from nodes that are listed as in version 2");
  }

  void readNodeBlocks() {
    if (!binary_) refuseListAsBlocks();
    readBlocks("nodes", [&](int dimension, std::int64_t /*entity*/) {
      const int parameters = in_.integer("the parametric flag") != 0 ? dimension : 0;
      const int number = in_.countOf("nodes", 4, tagWidth_);
      for (int i = 0; i < number && !early4_; ++i)
        nameNode(readItemTag("a node's tag"), count(file_.points) + i);
      for (int i = 0; i < number; ++i) {
        readItem([&] {
          if (early4_) nameNode(readItemTag("a node's tag"), count(file_.points));
          file_.points.push_back(in_.point());
          // Gmsh writes no parametric coordinates for nodes in a volume, though its manual says
          // three.
          skipParameters(binary_ || !in_.atLineEnd() ? parameters : parameters % 3);
        });
      }
      return number;
    });
  }

  const GmshElement& readType() {
    const std::int64_t type = in_.integer("an element's type");
    const GmshElement* element = findGmshElement(type);
    if (element == nullptr) {
      in_.fail(message("elements of type ", type, " cannot be read; above order 2 they must be ",
                       "complete (Mesh.SecondOrderIncomplete = 0), and not pyramids"));
    }
    return *element;
  }

  void readCell(const GmshElement& element, const std::vector<int>& groups) {
    std::vector<int> points;
    for (int k = 0; k < element.nodes; ++k) {
      const std::int64_t tag = readItemTag("a node's tag");
      const auto found = pointOfNode_.find(tag);
      if (found == pointOfNode_.end())
        in_.fail(message("an element names node ", tag, ", which the file lacks"));
      points.push_back(found->second);
    }
    if (element.order.empty())
      file_.cellPoints.insert(file_.cellPoints.end(), points.begin(), points.end());
    for (const int k : element.order) file_.cellPoints.push_back(points[k]);
    file_.cellTypes.push_back(element.vtkType);
    file_.cellStarts.push_back(file_.cellPoints.size());
    file_.physicalGroups.push_back(groups.empty() ? 0 : groups.front());
    const int dimension = element.dimension();
    std::vector<MeshFile::Run>& runs = file_.runs;
    if (runs.empty() || runs.back().dimension != dimension || runs.back().groups != groups)
      runs.push_back({0, dimension, groups});
    ++runs.back().cells;
  }

  void readTaggedCell(const GmshElement& element, int tags) {
    std::vector<int> groups;
    for (int i = 0; i < tags; ++i) {
      const int tag = readUnsignedTag();
      if (i == 0 && tag != 0) groups.push_back(tag);
    }
    readCell(element, groups);
  }

  void readElementList(bool firstVersion) {
    for (int left = readListCount("elements", 4); left > 0;) {
      if (binary_) {
        const GmshElement& element = readType();
        const int number = in_.countOf("elements", 2);
        const int tags = in_.countOf("tags", 1);
        if (number == 0 || number > left)
          in_.fail(message("a run of ", number, " elements does not fit the section's count"));
        for (int i = 0; i < number; ++i, --left) {
          elementTags_.push_back(in_.integer("an element's tag"));
          readTaggedCell(element, tags);
        }
        continue;
      }
      readItem([&] {
        elementTags_.push_back(in_.integer("an element's tag"));
        const GmshElement& element = readType();
        // Version 1 has the physical group, the entity and the number of nodes.
        readTaggedCell(element, firstVersion ? 3 : in_.countOf("tags", 1));
      });
      --left;
    }
  }

  void readElementBlocks() {
    readBlocks("elements", [&](int dimension, std::int64_t entity) {
      const GmshElement& element = readType();
      const int number = in_.countOf("elements", 1 + element.nodes, tagWidth_);
      const std::vector<int>& groups = groupsOfEntity_[{dimension, entity}];
      for (int i = 0; i < number; ++i) {
        readItem([&] {
          elementTags_.push_back(readItemTag("an element's tag"));
          readCell(element, groups);
        });
      }
      return number;
    });
  }

  Scanner in_;
  MeshFile file_;
  Scanner atVersion_{""};
  int version_ = 1;
  bool binary_ = false;
  int tagWidth_ = 4;
  bool early4_ = false;  // version 4.0
  GmshTags pointOfNode_;
  std::vector<std::int64_t> elementTags_;
  GmshTags cellOfElement_;  // built when a data section needs it
  std::map<std::pair<int, std::int64_t>, std::vector<int>> groupsOfEntity_;
  GmshData data_;
};

}  // namespace

MeshFile parseGmsh(std::string_view bytes) { return GmshParser(bytes).parse(); }

}  // namespace stokeslet
