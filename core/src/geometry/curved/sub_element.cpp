#include "geometry/curved/sub_element.h"

namespace stokeslet {
namespace {

// A corner of a part, and the side of the parent sub-element on which the part's next side lies, or
// −1.
struct PartCorner {
  Vec2 place;
  int side;
};

SubElement partOf(const SubElement& whole, const std::vector<PartCorner>& corners) {
  SubElement part = whole;
  part.form.corners = count(corners);
  for (int k = 0; k < 4; ++k) {
    const PartCorner& corner = corners[std::min(k, count(corners) - 1)];
    part.outline.col(k) = corner.place;
    part.sides[k] = corner.side < 0 ? -1 : whole.sides[corner.side % whole.form.corners];
  }
  return part;
}

// The point at `fraction` of the way from one corner to another. Corner indices wrap around.
Vec2 between(const SubElement& subElement, int from, int to, double fraction) {
  const Vec2 start = subElement.outline.col(from % subElement.form.corners);
  return start + fraction * (subElement.outline.col(to % subElement.form.corners) - start);
}

Vec2 cornerOf(const SubElement& subElement, int k) {
  return subElement.outline.col(k % subElement.form.corners);
}

}  // namespace

std::vector<SubElement> SubElement::cutAlong(int side, double fraction) const {
  const int last = side + form.corners - 1;
  const Vec2 left = between(*this, side, last, fraction);
  const Vec2 right = between(*this, side + 1, side + 2, fraction);
  std::vector<PartCorner> rest{{left, -1}, {right, side + 1}};
  for (int k = side + 2; k <= last; ++k) rest.push_back({cornerOf(*this, k), k});
  return {partOf(*this, {{cornerOf(*this, side), side},
                         {cornerOf(*this, side + 1), side + 1},
                         {right, -1},
                         {left, last}}),
          partOf(*this, rest)};
}

std::vector<SubElement> SubElement::cutAcross(int side) const {
  const Vec2 middle = between(*this, side, side + 1, 0.5);
  const Vec2 apex = cornerOf(*this, side + 2);
  return {partOf(*this, {{cornerOf(*this, side), side}, {middle, -1}, {apex, side + 2}}),
          partOf(*this, {{middle, side}, {cornerOf(*this, side + 1), side + 1}, {apex, -1}})};
}

std::vector<SubElement> SubElement::quarters() const {
  std::vector<SubElement> parts;
  std::vector<PartCorner> middles;
  for (int k = 0; k < form.corners; ++k) {
    const int last = k + form.corners - 1;
    middles.push_back({between(*this, k, k + 1, 0.5), -1});
    std::vector<PartCorner> corners{{cornerOf(*this, k), k}, middles.back()};
    if (!form.isTriangle()) corners.push_back({outline.rowwise().mean(), -1});
    corners.push_back({between(*this, k, last, 0.5), last});
    parts.push_back(partOf(*this, corners));
  }
  if (form.isTriangle()) parts.push_back(partOf(*this, middles));
  return parts;
}

}  // namespace stokeslet
