// Timing and printing helpers for the C++ benchmarks, and the groups of benchmarks that main.cpp
// runs.
#pragma once

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdio>
#include <string>

#include "base/error.h"

namespace stokeslet {

/// The shortest time of several runs of `job`, in seconds.
template <class Job>
double secondsFor(int runs, const Job& job) {
  double best = kInfinity;
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    job();
    best = std::min(
        best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  return best;
}

/// Formats a value with three significant digits, or as a whole number from 1000 up.
inline std::string rounded(double value) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), value < 1000 ? "%.3g" : "%.0f", value);
  return text.data();
}

inline void printRow(const std::string& work, const std::string& ours, const std::string& baseline,
                     const std::string& ratio) {
  std::printf("| %s | %s | %s | %s |\n", work.c_str(), ours.c_str(), baseline.c_str(),
              ratio.c_str());
  std::fflush(stdout);
}

inline void printSpeedUp(const std::string& work, double ours, const std::string& baselineName,
                         double baseline) {
  printRow(work, rounded(ours) + " s", baselineName + ", " + rounded(baseline) + " s",
           rounded(baseline / ours) + " times as fast");
}

void benchmarkKernel();
void benchmarkAgainstRecipe();
void benchmarkFlat();
void benchmarkScaling();
void benchmarkFields();
void benchmarkReuse();
void benchmarkEstimate();
void benchmarkSuspension();
void benchmarkWall();
void benchmarkRepair();
void benchmarkMillion();

/// Solves a translating sphere, and prints the seconds, peak gigabytes, drag and iterations for a
/// parent process to read.
void printCostOfSphere(int frequency, int runs, const std::string& method);

}  // namespace stokeslet
