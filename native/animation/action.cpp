#include "animation/action.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

#include "piecewise/evaluator.hpp"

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
  identity_ = pre == Extrapolation::Identity && post == Extrapolation::Identity &&
              std::ranges::all_of(keys_, [](const Key& key) {
                return key.value == key.time && key.in.slope == 1 && key.out.slope == 1;
              });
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
  if (type == Extrapolation::Identity) return {end.time, 0, time, 0, 1};
  if (type == Extrapolation::Constant || keys_.size() == 1) return {end.time, 1, 0, 0};
  if (type == Extrapolation::Linear) {
    const double slope = before ? end.in.slope : end.out.slope;
    return {end.time, 1, slope * (time - end.time), 0, slope};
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
  const double offset = type == Extrapolation::CycleOffset ? cycles * (last.value - first.value) : 0;
  return {folded, 1, offset, backwards ? -1.0 : 1.0};
}

double Action::valueAt(double time) const {
  if (!(std::abs(time) <= kMaxMagnitude)) return std::numeric_limits<double>::quiet_NaN();
  if (identity_) return time;
  const Folded folded = fold(time);
  double value = 0;
  evaluateRuns<OneLane, Shape::Scalar, 3>(segments(), &folded.time, 1, &value);
  return folded.time == time ? value : value * folded.scale + folded.offset;
}

std::array<double, 3> Action::derivativesAt(double time) const {
  if (identity_) return {time, 1, 0};
  const Folded folded = fold(time);
  const Layout layout = segments();
  if (layout.pieces == 0 || folded.timeRate == 0) return {valueAt(time), folded.offsetRate + 0.0, 0};

  std::size_t index = folded.time < keys_.back().time ? findPiece(layout, folded.time) : layout.pieces - 1;
  if (folded.timeRate < 0 && index > 0 && folded.time == layout.breaks[index]) --index;
  const double* piece = layout.coefficients + index * layout.stride;
  const double rate = piece[0] * folded.timeRate;
  const double c1 = piece[2];
  const double c2 = piece[3];
  const double c3 = piece[4];
  const double u = (folded.time - layout.breaks[index]) * piece[0];
  const double rest = 1 - u;
  const double first = c1 * rest * rest + 2 * (c2 - c1) * u * rest + (3 * c3 - c2) * u * u;
  const double second = 2 * ((c2 - 2 * c1) * rest + (3 * c3 - 2 * c2 + c1) * u);
  return {valueAt(time), first * rate + 0.0, second * rate * rate + 0.0};
}

Refusal Action::sample(std::span<const double> times, double* out, const Cancellation& cancellation) const {
  if (identity_) {
    for (std::size_t i = 0; i < times.size(); ++i) {
      if (std::isnan(out[i] = valueAt(times[i]))) return i;
    }
    return std::nullopt;
  }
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
