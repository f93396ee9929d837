#include "process/descriptors.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <system_error>
#include <vector>

namespace splinebook {

std::array<int, 2> openPipe() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw std::system_error(errno, std::generic_category(), "pipe");
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
  return ends;
}

Capture captureDescriptor(int descriptor) {
  const int original = fcntl(descriptor, F_DUPFD_CLOEXEC, 3);
  // The writing end stays open, so the reader sees no end of file if the descriptor is closed.
  const auto [reader, writer] = openPipe();
  if (dup2(writer, descriptor) < 0) throw std::system_error(errno, std::generic_category(), "dup2");
  return {reader, original};
}

void bufferStdioByLine() {
  static char buffer[BUFSIZ];
  std::setvbuf(stdout, buffer, _IOLBF, sizeof buffer);
}

void flushStdio() {
  std::fflush(stdout);
  std::fflush(stderr);
}

bool awaitInput(std::span<const int> descriptors, int timeoutMilliseconds) {
  std::vector<pollfd> watched;
  for (const int descriptor : descriptors) watched.push_back({descriptor, POLLIN, 0});
  while (poll(watched.data(), watched.size(), timeoutMilliseconds) < 0) {
    if (errno != EINTR) return false;
  }
  return std::ranges::any_of(watched, [](const pollfd& entry) { return (entry.revents & POLLIN) != 0; });
}

}  // namespace splinebook
