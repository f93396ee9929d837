#pragma once

namespace splinebook {

// Turns each SIGINT into a byte on the returned descriptor, which any thread can read: Node delivers
// signals only to the main thread, and only when it is idle. Calling it again takes the signal back from
// whoever replaced the handler.
int routeInterruptSignal();

}  // namespace splinebook
