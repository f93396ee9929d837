#include "scene/channel.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace splinebook {
namespace {

constexpr double kNoValue = std::numeric_limits<double>::quiet_NaN();

// Numbered as the object model's BaseKind.
enum class BaseKind { Keyed, Motion, Expression };

template <class Enum>
Enum readEnum(Description& description, Enum first, Enum last) {
  const auto value = static_cast<Enum>(description.below(static_cast<std::size_t>(last) + 1));
  if (value < first) Description::refuse();
  return value;
}

double degreesOf(double y, double x) { return std::atan2(y + 0.0, x + 0.0) / std::numbers::pi * 180; }

// Of outer(inner(t)), from the value and derivatives of each.
std::array<double, 3> chain(const std::array<double, 3>& outer, const std::array<double, 3>& inner) {
  return {outer[0], outer[1] * inner[1], outer[2] * inner[1] * inner[1] + outer[1] * inner[2]};
}

}  // namespace

Channel::Channel(Description& description, std::span<MovingPath> paths)
    : target_(description.address()),
      base_(readBase(description, paths)),
      warps_(description.list([&] { return description.action(); })) {}

Channel::Base Channel::readBase(Description& description, std::span<MovingPath> paths) {
  const BaseKind kind = readEnum(description, BaseKind::Keyed, BaseKind::Expression);
  if (kind == BaseKind::Keyed) return description.action();
  if (kind == BaseKind::Expression) return Program(description);
  MovingPath* path = &paths[description.below(paths.size())];
  const Reading reading = readEnum(description, Reading::X, Reading::Pitch);
  const Extrapolation pre = readEnum(description, Extrapolation::Constant, Extrapolation::CycleOffset);
  const Extrapolation post = readEnum(description, Extrapolation::Constant, Extrapolation::CycleOffset);
  return Motion{path, reading, std::make_unique<MotionAction>(pre, post)};
}

double Channel::Motion::at(const Values& values, double percent, int order) const {
  const Path* curve = path->current(values);
  if (curve == nullptr || !(std::abs(percent) <= kMaxMagnitude)) return kNoValue;
  if (!isAngle()) return action->at(*curve, percent, order)[static_cast<std::size_t>(reading) - 1];

  Vector ahead = action->at(*curve, percent, 1);
  // What waits at an end faces as it did there.
  if (ahead == Vector{}) ahead = action->at(*curve, std::clamp(percent, 0.0, 100.0), 1);
  const auto [x, y, z] = ahead;
  return reading == Reading::Heading ? degreesOf(y, x) : degreesOf(-z, std::hypot(x, y));
}

double Channel::evaluate(const Values& values, Clock clock) {
  for (const Action* warp : warps_) clock.frame = warp->valueAt(clock.frame);
  if (const auto* action = std::get_if<const Action*>(&base_)) return (*action)->valueAt(clock.frame);
  if (const auto* motion = std::get_if<Motion>(&base_)) return motion->at(values, clock.frame);
  return std::get<Program>(base_).evaluate(values, clock);
}

std::optional<std::array<double, 3>> Channel::derivatives(const Values& values, double frame) const {
  const auto* motion = std::get_if<Motion>(&base_);
  if (std::holds_alternative<Program>(base_) || (motion != nullptr && motion->isAngle())) return std::nullopt;

  const auto through = [](const Action& action, const std::array<double, 3>& time) -> std::array<double, 3> {
    if (!(std::abs(time[0]) <= kMaxMagnitude)) return {kNoValue, kNoValue, kNoValue};
    return chain(action.derivativesAt(time[0]), time);
  };
  std::array<double, 3> time{frame, 1, 0};
  for (const Action* warp : warps_) time = through(*warp, time);
  if (motion == nullptr) return through(*std::get<const Action*>(base_), time);
  return chain({motion->at(values, time[0]), motion->at(values, time[0], 1), motion->at(values, time[0], 2)},
               time);
}

}  // namespace splinebook
