#include "process/interrupt_signal.hpp"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>

#include "process/descriptors.hpp"

namespace splinebook {
namespace {

std::atomic<int> signalWriter{-1};

void onInterrupt(int) {
  const int savedErrno = errno;
  [[maybe_unused]] const auto written = write(signalWriter.load(), "!", 1);
  errno = savedErrno;
}

}  // namespace

int routeInterruptSignal() {
  static const int reader = [] {
    const auto ends = openPipe();
    fcntl(ends[1], F_SETFL, O_NONBLOCK);
    signalWriter = ends[1];
    return ends[0];
  }();
  struct sigaction action{};
  action.sa_handler = onInterrupt;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  return reader;
}

}  // namespace splinebook
