#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace stokeslet {

/// One step of the Dormand-Prince 5(4) embedded Runge-Kutta pair, with dense output.
template <class State>
struct RungeKuttaStep {
  State end;
  State endRate;  ///< also the next step's first rate
  State error;
  State bulge;  ///< the dense output's quartic term, beyond the cubic Hermite interpolant

  /// `rate(fraction, state)` is the derivative at that fraction of the step.
  template <class Rate>
  RungeKuttaStep(const State& start, const State& startRate, double step, const Rate& rate) {
    static constexpr std::array<double, 6> kNodes{0.2, 0.3, 0.8, 8.0 / 9, 1, 1};
    static constexpr std::array<std::array<double, 6>, 6> kWeights{{
        {1.0 / 5},
        {3.0 / 40, 9.0 / 40},
        {44.0 / 45, -56.0 / 15, 32.0 / 9},
        {19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729},
        {9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656},
        {35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84},
    }};
    static constexpr std::array<double, 7> kErrorWeights{
        71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40};
    static constexpr std::array<double, 7> kBulgeWeights{
        -12715105075.0 / 11282082432,  0,
        87487479700.0 / 32700410799,   -10690763975.0 / 1880347072,
        701980252875.0 / 199316789632, -1453857185.0 / 822651844,
        69997945.0 / 29380423};
    std::array<State, 7> rates;
    rates[0] = startRate;
    error = step * kErrorWeights[0] * startRate;
    bulge = step * kBulgeWeights[0] * startRate;
    for (int stage = 0; stage < 6; ++stage) {
      end = start;
      for (int j = 0; j <= stage; ++j) end += step * kWeights[stage][j] * rates[j];
      rates[stage + 1] = rate(kNodes[stage], end);
      error += step * kErrorWeights[stage + 1] * rates[stage + 1];
      bulge += step * kBulgeWeights[stage + 1] * rates[stage + 1];
    }
    endRate = rates[6];
  }

  /// The dense output: the state at the fraction `s` of the step, to fourth order.
  State between(const State& start, const State& startRate, double step, double s) const {
    const State change = end - start;
    const State early = step * startRate - change;
    const State late = change - step * endRate - early;
    return start + s * (change + (1 - s) * (early + s * (late + (1 - s) * bulge)));
  }
};

/// The step-size controller: the factor by which to scale a step whose error was `excess` times the
/// tolerance.
inline double stepFactor(double excess) {
  return std::isnan(excess) ? 0.2 : std::clamp(0.9 * std::pow(excess, -0.2), 0.2, 4.0);
}

}  // namespace stokeslet
