#include <algorithm>
#include <iostream>
#include <utility>
#include <vector>

#include "base/parallel.h"
#include "harness.h"
#include "kernel/instruction_set.h"

// Prints the results as a Markdown table. The arguments select the groups of benchmarks to run.
int main(int argc, char** argv) try {
  const std::vector<std::string> chosen(argv + 1, argv + argc);
  if (chosen.size() == 4 && chosen[0] == "--sphere") {
    stokeslet::printCostOfSphere(std::stoi(chosen[1]), std::stoi(chosen[2]), chosen[3]);
    return 0;
  }
  const std::vector<std::pair<std::string, void (*)()>> groups{
      {"kernel", stokeslet::benchmarkKernel},     {"recipe", stokeslet::benchmarkAgainstRecipe},
      {"flat", stokeslet::benchmarkFlat},         {"scaling", stokeslet::benchmarkScaling},
      {"fields", stokeslet::benchmarkFields},     {"reuse", stokeslet::benchmarkReuse},
      {"estimate", stokeslet::benchmarkEstimate}, {"suspension", stokeslet::benchmarkSuspension},
      {"wall", stokeslet::benchmarkWall},         {"repair", stokeslet::benchmarkRepair},
      {"million", stokeslet::benchmarkMillion}};
  std::cout << stokeslet::activeInstructionSet() << ", " << stokeslet::threadCount()
            << " threads\n\n"
            << "| Work | Ours | Baseline | Ratio |\n|---|---|---|---|" << std::endl;
  for (const auto& [name, run] : groups) {
    if (chosen.empty() || std::find(chosen.begin(), chosen.end(), name) != chosen.end()) run();
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
