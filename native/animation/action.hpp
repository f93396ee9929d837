#pragma once

#include <span>
#include <vector>

#include "animation/tangents.hpp"
#include "piecewise/piecewise.hpp"

namespace splinebook {

// Numbered as the object model's AlActionExtrapType.
enum class Extrapolation { Constant = 1, Cycle, Oscillate, Linear, Identity, CycleOffset };

// A keyed animation curve, compiled for evaluation: a cubic Hermite in value, linear in time.
class Action {
 public:
  // Throws std::invalid_argument unless there are keys, all finite, with increasing times.
  Action(std::vector<Key> keys, Extrapolation pre, Extrapolation post);

  // Refuses only NaN and times beyond kMaxMagnitude. `out` does not overlap `times`.
  Refusal sample(std::span<const double> times, double* out, const Cancellation& cancellation) const;

  std::span<const Key> keys() const { return keys_; }
  std::size_t bytes() const { return pieces_.bytes() + keys_.size() * sizeof(Key); }

 private:
  // The value at some time is scale * (the value at `time`, which is within the keys) + offset.
  struct Folded {
    double time;
    double scale = 1;
    double offset = 0;
  };
  Folded fold(double time) const;

  std::vector<Key> keys_;
  Extrapolation pre_;
  Extrapolation post_;
  Piecewise pieces_;
};

}  // namespace splinebook
