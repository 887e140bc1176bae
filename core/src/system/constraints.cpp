#include "system/constraints.h"

#include "system/null_modes.h"

namespace stokeslet {

Constraints::Constraints(const Discretization& discretization,

                         const std::vector<const Constraint*>& others)
    : shells(discretization.surface().sealedCount()) {
  const ShellPressures pressures(discretization.surface());

  std::vector<const Constraint*> all{&pressures};
  all.insert(all.end(), others.begin(), others.end());
  std::vector<Eigen::Triplet<double>> motionEntries;
  std::vector<Eigen::Triplet<double>> functionalEntries;
  motionEntries.reserve(discretization.unknowns());
  functionalEntries.reserve(discretization.unknowns());
  Index columns = 0;
  for (const Constraint* constraint : all) {
    constraint->write(discretization.element(), {motionEntries, columns},
                      {functionalEntries, columns});
    ranges_[constraint->name()] = {columns, constraint->size()};
    columns += constraint->size();
  }
  motions.resize(discretization.unknowns(), columns);
  functionals = motions;
  motions.setFromTriplets(motionEntries.begin(), motionEntries.end());
  functionals.setFromTriplets(functionalEntries.begin(), functionalEntries.end());
  deflation = pressures.deflation();
}

bool Constraints::operator==(const Constraints& other) const {
  const auto same = [](const Eigen::SparseMatrix<double>& a, const Eigen::SparseMatrix<double>& b) {
    return a.size() == b.size() && (a.size() == 0 || (a - b).cwiseAbs().sum() == 0);
  };
  return same(motions, other.motions) && same(functionals, other.functionals);
}

}  // namespace stokeslet
