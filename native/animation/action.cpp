#include "animation/action.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

namespace splinebook {
namespace {

std::vector<Key> checkedKeys(std::vector<Key> keys) {
  if (keys.empty()) throw std::invalid_argument("an action needs a key");
  for (std::size_t i = 0; i < keys.size(); ++i) {
    const Key& key = keys[i];
    if (!std::isfinite(key.time) || !std::isfinite(key.value) || (i > 0 && key.time <= keys[i - 1].time)) {
      throw std::invalid_argument("keys must be finite, with increasing times");
    }
  }
  return keys;
}

}  // namespace

Action::Action(std::vector<Key> keys, Extrapolation pre, Extrapolation post)
    : keys_(checkedKeys(std::move(keys))), pre_(pre), post_(post), pieces_(Shape::Scalar, 3, keys_.size()) {
  resolveSlopes(keys_);
  for (std::size_t i = 0; i + 1 < keys_.size(); ++i) {
    const Key& from = keys_[i];
    const Key& to = keys_[i + 1];
    const double third = (to.time - from.time) / 3;
    const double rise = to.value - from.value;
    std::array<Coefficient, 4> bezier{};
    if (from.out.type != Tangent::Step) {
      bezier[1][0] = from.out.slope * third;
      bezier[2][0] = rise - to.in.slope * third;
      bezier[3][0] = rise;
    }
    pieces_.addPiece(from.time, to.time, {from.value}, bezier);
  }
  pieces_.finish(keys_.back().time, {keys_.back().value});
}

Action::Folded Action::fold(double time) const {
  const Key& first = keys_.front();
  const Key& last = keys_.back();
  if (time >= first.time && time <= last.time) return {time};
  const bool before = time < first.time;
  const Key& end = before ? first : last;
  const Extrapolation type = before ? pre_ : post_;
  if (type == Extrapolation::Identity) return {end.time, 0, time};
  if (type == Extrapolation::Constant || keys_.size() == 1) return {end.time};
  if (type == Extrapolation::Linear) {
    return {end.time, 1, (before ? end.in.slope : end.out.slope) * (time - end.time)};
  }

  const double period = last.time - first.time;
  const double elapsed = time - first.time;
  // 0.3 is three cycles of 0.1, though the doubles say a hair less.
  const double magnitude = std::max({std::abs(time), std::abs(first.time), std::abs(last.time)});
  const double slack = 4 * std::numeric_limits<double>::epsilon() * magnitude;
  const double nearest = std::round(elapsed / period);
  const bool whole = std::abs(elapsed - nearest * period) <= slack;
  const double cycles = whole ? nearest : std::floor(elapsed / period);
  const double phase = whole ? 0 : elapsed - cycles * period;
  const bool backwards = type == Extrapolation::Oscillate && std::fmod(cycles, 2) != 0;
  const double folded = std::clamp(backwards ? last.time - phase : first.time + phase, first.time, last.time);
  return {folded, 1, type == Extrapolation::CycleOffset ? cycles * (last.value - first.value) : 0};
}

Refusal Action::sample(std::span<const double> times, double* out, const Cancellation& cancellation) const {
  return pieces_.evaluate(times, out, cancellation, [this](std::span<const double> rest, double* restOut) {
    std::array<double, Piecewise::kOutsideChunk> inside, scale, offset;
    std::size_t count = 0;
    for (; count < rest.size() && std::abs(rest[count]) <= kMaxMagnitude; ++count) {
      const Folded folded = fold(rest[count]);
      inside[count] = folded.time;
      scale[count] = folded.scale;
      offset[count] = folded.offset;
    }
    count = pieces_.evaluateInside(std::span(inside).first(count), restOut);
    for (std::size_t i = 0; i < count; ++i) restOut[i] = restOut[i] * scale[i] + offset[i];
    return count;
  });
}

}  // namespace splinebook
