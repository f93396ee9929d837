#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "animation/tangents.hpp"
#include "process/cancellation.hpp"

namespace splinebook {

// Gives a value for each time.
using Sampler = std::function<std::vector<double>(std::span<const double> times)>;

// Keys that follow a function within `tolerance`, as far as samples can tell: six in each interval between
// the increasing `breaks`, and more wherever those stray. A jump becomes a step, placed to a millionth of
// its interval. Empty if that takes more than `mostKeys` before they are reduced.
std::optional<std::vector<Key>> fitKeys(const Sampler& sample, std::span<const double> breaks,
                                        double tolerance, std::size_t mostKeys,
                                        const Cancellation& cancellation);

}  // namespace splinebook
