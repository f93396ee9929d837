#pragma once

#include <cstddef>
#include <span>

namespace splinebook {

// Numbered as the object model's AlTangentType.
enum class Tangent { Smooth, Linear, Flat, Step, Slow, InOut, Fast, Fixed, Unchanged, Auto };

struct KeySide {
  Tangent type;
  double slope;  // In value per frame. Given for a Fixed tangent, and computed for the rest.
};

struct Key {
  double time;
  double value;
  KeySide in;
  KeySide out;
};

// Fills in the slopes. Precondition: the times increase.
void resolveSlopes(std::span<Key> keys);

}  // namespace splinebook
