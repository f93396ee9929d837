#pragma once

#include <span>
#include <vector>

#include "animation/tangents.hpp"
#include "process/cancellation.hpp"

namespace splinebook {

struct Reduction {
  std::vector<Key> keys;  // Some of the originals, with the slopes and steps that they now need.
  double error = 0;       // The largest difference from the original, at any time.
};

// Fewer keys for the same curve, within `tolerance` everywhere. The ends stay, with their outer slopes, and
// so do the keys whose times are in `pinned`. Precondition: slopes are resolved, and both lists are in order.
Reduction reduceKeys(std::span<const Key> keys, std::span<const double> pinned, double tolerance,
                     const Cancellation& cancellation);

}  // namespace splinebook
