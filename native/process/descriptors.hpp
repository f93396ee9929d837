#pragma once

#include <array>
#include <span>

namespace splinebook {

// Both ends are closed on exec, and the reading end (the first) never blocks.
std::array<int, 2> openPipe();

struct Capture {
  int reader;    // Gives what is written to the descriptor from now on.
  int original;  // Leads where the descriptor used to, or is -1 if it was closed.
};

// Points a descriptor of this process, which children inherit, at a new pipe.
Capture captureDescriptor(int descriptor);

// Makes printf deliver whole lines at once, though standard output is no terminal.
void bufferStdioByLine();

void flushStdio();

// Whether any of the descriptors has input. A negative timeout waits for ever.
bool awaitInput(std::span<const int> descriptors, int timeoutMilliseconds);

}  // namespace splinebook
