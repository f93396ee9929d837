#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "animation/motion_action.hpp"
#include "expression/program.hpp"
#include "scene/moving_path.hpp"

namespace splinebook {

// A keyed action, a motion action or an expression, under any number of time warps.
class Channel {
 public:
  // `paths` must outlive it.
  Channel(Description& description, std::span<MovingPath> paths);

  Address target() const { return target_; }

  // NaN where it has no value.
  double evaluate(const Values& values, Clock clock);

  // The value and its first two derivatives by the chain rule, for a path that stands still. Empty for an
  // expression and for a direction.
  std::optional<std::array<double, 3>> derivatives(const Values& values, double frame) const;

 private:
  // Numbered as the object model's Reading. The angles turn a node's X axis along the path, with Z up.
  enum class Reading { X = 1, Y, Z, Heading, Pitch };

  struct Motion {
    MovingPath* path;
    Reading reading;
    std::unique_ptr<const MotionAction> action;

    bool isAngle() const { return reading >= Reading::Heading; }
    double at(const Values& values, double percent, int order = 0) const;
  };

  using Base = std::variant<const Action*, Motion, Program>;
  static Base readBase(Description& description, std::span<MovingPath> paths);

  Address target_;
  Base base_;
  std::vector<const Action*> warps_;  // In the order of evaluation.
};

}  // namespace splinebook
