#pragma once

#include <array>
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

  // The same bits as `sample`, and NaN for a time that it refuses.
  double valueAt(double time) const;

  // The value, and its first and second derivative by time. At a key they are those of the segment that
  // follows, and at the last key those of the one before. Precondition: |time| <= kMaxMagnitude.
  std::array<double, 3> derivativesAt(double time) const;

  // The segments between the keys, for playback to keep the current one at hand.
  Layout segments() const { return pieces_.layout(); }
  Extrapolation pre() const { return pre_; }
  Extrapolation post() const { return post_; }
  // Whether it is y = x throughout, as a new warp is. It is then evaluated exactly, without its segments: a
  // time that was rounded down would miss a step.
  bool isIdentity() const { return identity_; }

  std::span<const Key> keys() const { return keys_; }
  std::size_t bytes() const { return pieces_.bytes() + keys_.size() * sizeof(Key); }

 private:
  // The value at some time is scale * (the value at `time`, which is within the keys) + offset.
  struct Folded {
    double time;
    double scale = 1;
    double offset = 0;
    double timeRate = 1;  // How fast `time` and `offset` change.
    double offsetRate = 0;
  };
  Folded fold(double time) const;

  std::vector<Key> keys_;
  Extrapolation pre_;
  Extrapolation post_;
  bool identity_ = false;
  Piecewise pieces_;
};

}  // namespace splinebook
