#include "translate/controller_ranks.h"

#include <sched.h>
#include <unistd.h>
#include <vtkMultiProcessController.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <numeric>

#include "base/parallel.h"

namespace stokeslet {
namespace {

class ControllerCommunicator : public Communicator {
 public:
  explicit ControllerCommunicator(vtkMultiProcessController* controller)
      : controller_(controller) {}

  int rank() const override { return controller_->GetLocalProcessId(); }
  int size() const override { return controller_->GetNumberOfProcesses(); }
  int ranksOnNode() const override { return ranksOnNode_; }

  // Sums in chunks, which keeps this buffer and MPI's in the cache, and MPI's counts within an int.
  void sum(double* values, Index size) override {
    constexpr Index kRun = Index{1} << 15;
    for (Index first = 0; first < size; first += kRun) {
      buffer_.assign(values + first, values + std::min(size, first + kRun));
      controller_->AllReduce(buffer_.data(), values + first, count(buffer_),
                             vtkCommunicator::SUM_OP);
    }
  }

  std::vector<std::string> gather(const std::string& mine) override {
    const auto length = static_cast<vtkIdType>(mine.size());
    std::vector<vtkIdType> lengths(size());
    controller_->AllGather(&length, lengths.data(), 1);
    std::vector<vtkIdType> starts(size() + 1);
    std::partial_sum(lengths.begin(), lengths.end(), starts.begin() + 1);
    if (starts.back() > VTK_INT_MAX) {
      throw RankFailure(
          "The input is over 2 GB, which MPI cannot gather. Drop the arrays that the solve does "
          "not need.");
    }
    std::string all(starts.back(), ' ');
    controller_->AllGatherV(mine.data(), all.data(), length, lengths.data(), starts.data());
    std::vector<std::string> parts(size());
    for (int r = 0; r < size(); ++r) parts[r] = all.substr(starts[r], lengths[r]);
    return parts;
  }

  // Sets the thread count. Each core in this rank's affinity mask is divided equally among all the
  // ranks that may run on it.
  void shareTheNode() {
    std::array<char, 256> host{};
    gethostname(host.data(), host.size() - 1);
    cpu_set_t allowed;
    CPU_ZERO(&allowed);
    sched_getaffinity(0, sizeof allowed, &allowed);
    std::string mine;
    for (int core = 0; core < CPU_SETSIZE; ++core) mine += CPU_ISSET(core, &allowed) ? '1' : '0';
    std::vector<std::string> neighbors;
    for (const std::string& other : gather(mine + host.data())) {
      if (other.substr(CPU_SETSIZE) == host.data()) neighbors.push_back(other);
    }
    ranksOnNode_ = count(neighbors);
    double cores = 0.01;
    for (int core = 0; core < CPU_SETSIZE; ++core) {
      const auto uses = [core](const std::string& mask) { return mask[core] == '1'; };
      if (uses(mine))
        cores += 1.0 / static_cast<double>(std::count_if(neighbors.begin(), neighbors.end(), uses));
    }
    if (std::getenv("OMP_NUM_THREADS") == nullptr) setThreadCount(static_cast<int>(cores));
  }

 private:
  vtkMultiProcessController* controller_;
  std::vector<double> buffer_;
  int ranksOnNode_ = 1;
};

}  // namespace

Ranks ranksForPieces(int pieces) {
  vtkMultiProcessController* controller = vtkMultiProcessController::GetGlobalController();
  if (pieces < 2 || controller == nullptr || controller->GetNumberOfProcesses() != pieces)
    return {};
  static const auto kCommunicator = [controller] {
    auto made = std::make_shared<ControllerCommunicator>(controller);
    made->shareTheNode();
    return made;
  }();
  return Ranks(kCommunicator);
}

}  // namespace stokeslet
