#include "dynamics/contact.h"

#include "geometry/proximity/gaps.h"
#include "physics/boundary_conditions.h"

namespace stokeslet {

Vectors netForcesOf(const std::vector<Contact>& contacts, int bodies) {
  Vectors forces = Vectors::Zero(3, bodies);
  for (const Contact& contact : contacts) {
    forces.col(contact.body) += contact.force;
    if (contact.other != Contact::kWall) forces.col(contact.other) -= contact.force;
  }
  return forces;
}

void addLoadsOf(const std::vector<Contact>& contacts, BodyConditions& conditions) {
  for (const Contact& contact : contacts) {
    for (const auto& [body, side] : {std::pair(contact.body, 1), {contact.other, -1}}) {
      const int group = body == Contact::kWall ? -1 : conditions.groupOfBody[body];
      if (group < 0) continue;
      Vec6& loads = conditions.appliedLoads[group];
      loads.head<3>() += side * contact.force;
      const Vec3 place = side > 0 ? contact.place : Vec3(contact.place - contact.shift);
      loads.tail<3>() += side * (place - conditions.leadOf(group)).cross(contact.force);
    }
  }
}

}  // namespace stokeslet
