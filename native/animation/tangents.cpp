#include "animation/tangents.hpp"

#include <algorithm>

namespace splinebook {
namespace {

double chord(const Key& from, const Key& to) {
  return from.time == to.time ? 0 : (to.value - from.value) / (to.time - from.time);
}

// Fritsch and Butland's weighted harmonic mean, as in PCHIP: it cannot overshoot either neighbour.
double monotoneSlope(const Key& previous, const Key& key, const Key& next) {
  const double left = chord(previous, key);
  const double right = chord(key, next);
  if (!((left > 0 && right > 0) || (left < 0 && right < 0))) return 0;
  const double before = key.time - previous.time;
  const double after = next.time - key.time;
  return 3 * (before + after) / ((before + 2 * after) / left + (2 * before + after) / right);
}

}  // namespace

void resolveSlopes(std::span<Key> keys) {
  for (std::size_t i = 0; i < keys.size(); ++i) {
    // An end key stands in for its own missing neighbour.
    Key& key = keys[i];
    const Key& previous = keys[i == 0 ? 0 : i - 1];
    const Key& next = keys[std::min(i + 1, keys.size() - 1)];
    const double across = chord(previous, next);

    const auto slopeOf = [&](const KeySide& side, const Key& neighbour) {
      const double toNeighbour = &neighbour == &key ? across : chord(key, neighbour);
      switch (side.type) {
        case Tangent::Smooth:
          return across;
        case Tangent::Linear:
          return toNeighbour;
        case Tangent::Slow:
          return toNeighbour / 2;
        case Tangent::Fast:
          return toNeighbour * 2;
        case Tangent::Auto:
          return monotoneSlope(previous, key, next);
        case Tangent::Fixed:
          return side.slope;
        default:
          return 0.0;
      }
    };
    key.in.slope = slopeOf(key.in, previous);
    key.out.slope = slopeOf(key.out, next);
  }
}

}  // namespace splinebook
