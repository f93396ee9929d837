#pragma once

#include "animation/action.hpp"
#include "geometry/path.hpp"

namespace splinebook {

// Maps 0 to 100, in percent of a path's length, to a point. It holds no path, since a curve may move
// in every frame.
class MotionAction {
 public:
  MotionAction(Extrapolation pre, Extrapolation post);

  // The point, or its first or second derivative by the percentage. Throws std::invalid_argument for NaN
  // and percentages beyond kMaxMagnitude.
  Vector at(const Path& path, double percent, int order = 0) const;

 private:
  Extrapolation pre_;
  Extrapolation post_;
  Action repeated_;  // Brings a percentage back into 0 to 100, by the rules of keyed actions.
};

}  // namespace splinebook
