#include "animation/motion_action.hpp"

#include <cmath>
#include <stdexcept>

namespace splinebook {
namespace {

constexpr double kWhole = 100;
constexpr KeySide kStraight{Tangent::Linear, 0};

Extrapolation repetitionOf(Extrapolation type) {
  if (type == Extrapolation::Oscillate) return type;
  const bool cycles = type == Extrapolation::Cycle || type == Extrapolation::CycleOffset;
  return cycles ? Extrapolation::Cycle : Extrapolation::Constant;
}

Vector plus(Vector point, double scale, const Vector& step) {
  for (std::size_t axis = 0; axis < 3; ++axis) point[axis] += scale * step[axis];
  return point;
}

Vector along(const Path& path, double percent, int order) {
  const double distance = percent == kWhole ? path.length() : path.length() * percent / kWhole;
  if (order == 0) return path.pointAt(distance);
  const double speed = path.length() / kWhole;
  const Heading heading = path.headingAt(distance);
  return order == 1 ? plus({}, speed, heading.tangent) : plus({}, speed * speed, heading.curvature);
}

}  // namespace

MotionAction::MotionAction(Extrapolation pre, Extrapolation post)
    : pre_(pre),
      post_(post),
      repeated_({{0, 0, kStraight, kStraight}, {kWhole, kWhole, kStraight, kStraight}}, repetitionOf(pre),
                repetitionOf(post)) {}

Vector MotionAction::at(const Path& path, double percent, int order) const {
  if (percent >= 0 && percent <= kWhole) return along(path, percent, order);
  double inside = 0;
  if (repeated_.sample({&percent, 1}, &inside, {})) throw std::invalid_argument("the time is out of range");
  const Vector value = along(path, inside, order);
  switch (percent < 0 ? pre_ : post_) {
    case Extrapolation::Constant:
      return order == 0 ? value : Vector{};
    case Extrapolation::Identity:
      return plus({}, order == 0 ? percent : order == 1, {1, 1, 1});
    case Extrapolation::Linear:
      if (order == 0) return plus(value, percent - inside, along(path, inside, 1));
      return order == 1 ? value : Vector{};
    case Extrapolation::Oscillate:
      return order == 1 && std::fmod(std::floor(percent / kWhole), 2) != 0 ? plus({}, -1, value) : value;
    case Extrapolation::CycleOffset:
      if (order > 0) return value;
      return plus(value, std::round((percent - inside) / kWhole),
                  plus(along(path, kWhole, 0), -1, along(path, 0, 0)));
    default:
      return value;
  }
}

}  // namespace splinebook
