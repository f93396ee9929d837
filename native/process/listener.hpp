#pragma once

#include <cstdint>
#include <string>

namespace splinebook {

// A TCP socket that listens on a numeric IPv4 address, or -1 if there can be none.
int listenOn(const std::string& address, std::uint16_t port);

}  // namespace splinebook
