#include "element/cell_basis.h"

#include "base/cell_points.h"
#include "base/lazy_table.h"
#include "linalg/blas.h"

namespace stokeslet {

struct CellBasis::Tables {
  LazyTable<Eigen::MatrixXd, RuleSize::kSizes> atRules;
  LazyTable<Eigen::MatrixXd, kHighestOrder + 1> onLattices;
  LazyTable<Eigen::MatrixXd, kHighestOrder + 1> fromLattices;
};

CellBasis::CellBasis(CellForm form)
    : form_(form),
      fromModes_(Eigen::MatrixXd::Zero((form.size() + kLanes - 1) / kLanes * kLanes, form.size())),
      tables_(std::make_shared<Tables>()) {
  Eigen::MatrixXd modes = modesAt(form, CellPoints::gauss(form).places());
  Eigen::MatrixXd inverse = Eigen::MatrixXd::Identity(form.size(), form.size());
  solveInPlace(modes, inverse);
  fromModes_.topRows(form.size()) = inverse;
}

const CellBasis& CellBasis::of(CellForm form) {
  static LazyTable<CellBasis, CellForm::kForms> kept;
  return kept.get(form.number(), [&] { return CellBasis(form); });
}

Eigen::MatrixXd CellBasis::at(const Places& places) const {
  Eigen::MatrixXd values = Eigen::MatrixXd::Zero(form_.size(), places.cols());
  multiplyAdd(1, fromModes_.topRows(form_.size()), modesAt(form_, places), values);
  return values;
}

const Eigen::MatrixXd& CellBasis::at(RuleSize size) const {
  return tables_->atRules.get(size.number(),
                              [&] { return at(CellRule(form_, size.alongU, size.alongV).places); });
}

const Eigen::MatrixXd& CellBasis::onLattice(int order) const {
  return tables_->onLattices.get(order, [&] {
    return at(CellPoints::lattice({form_.corners, order}).places());
  });
}

const Eigen::MatrixXd& CellBasis::fromLattice(int order) const {
  return tables_->fromLattices.get(order, [&] {
    return CellPoints::lattice({form_.corners, order}).weightsAt(CellPoints::gauss(form_).places());
  });
}

}  // namespace stokeslet
