// The drag on a sphere that moves through water, and the flow beside it, in SI units.
#include <stokeslet/stokeslet.h>

#include <iostream>

int main() try {
  stokeslet::Body sphere(stokeslet::makeSphere(12, 1e-6));
  sphere.velocity = {1e-5, 0, 0};
  stokeslet::Fluid water;
  water.viscosity = 1e-3;

  const stokeslet::Solution solution = stokeslet::solve({sphere}, water);
  std::cout << "drag " << -solution.loads[0].force.x() << "\n";
  std::cout << "flow " << stokeslet::FlowField(solution.flow).at({0, 2e-6, 0}).velocity.x() << "\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
