#pragma once

#include <algorithm>
#include <cmath>

#include "animation/tangents.hpp"

namespace splinebook {

// start + a u + b u^2 + c u^3 over 0 to 1: the form in which segments of actions are compared.
struct Cubic {
  double start = 0;
  double a = 0;
  double b = 0;
  double c = 0;

  // The segment between two keys, with values counted from `base`.
  static Cubic between(const Key& from, const Key& to, double base) {
    if (from.out.type == Tangent::Step) return {from.value - base};
    const double width = to.time - from.time;
    const double rise = to.value - from.value;
    const double leaving = from.out.slope * width;
    const double arriving = to.in.slope * width;
    return {from.value - base, leaving, 3 * rise - 2 * leaving - arriving, leaving + arriving - 2 * rise};
  }

  double at(double u) const { return start + u * (a + u * (b + u * c)); }

  // The part that starts at `u`, stretched over 0 to 1.
  Cubic part(double u, double width) const {
    return {at(u), (a + u * (2 * b + 3 * u * c)) * width, (b + 3 * u * c) * width * width,
            c * width * width * width};
  }

  Cubic operator-(const Cubic& other) const {
    return {start - other.start, a - other.a, b - other.b, c - other.c};
  }

  // The largest magnitude, which is at an end or where the derivative vanishes.
  double peak() const {
    double largest = std::max(std::abs(start), std::abs(at(1)));
    const double scale = std::max({std::abs(a), std::abs(b), std::abs(c)});
    const double p = a / scale, q = b / scale, r = 3 * c / scale;
    const double root = -(q + std::copysign(std::sqrt(q * q - p * r), q));
    // A root that does not exist is NaN or infinite here.
    for (const double u : {root / r, p / root}) {
      if (u > 0 && u < 1) largest = std::max(largest, std::abs(at(u)));
    }
    return largest;
  }
};

}  // namespace splinebook
