#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <utility>

namespace splinebook::sines {

// Two angles at once.
using Pair [[gnu::vector_size(16)]] = double;
using Bits [[gnu::vector_size(16)]] = std::uint64_t;

// Adding this rounds a number to a whole one, and leaves that in the low bits.
inline constexpr double kRounder = 0x1.8p52;

// 1/n! - x/(n + 2)! + x^2/(n + 4)! ..., to the term that no longer counts within 45 degrees.
template <int kFirst>
Pair taylorTail(Pair x) {
  constexpr std::array<double, 8> c = [] {
    std::array<double, 8> terms{};
    double factorial = kFirst == 2 ? 2 : 6;
    for (int i = 0, n = kFirst; i < 8; ++i, n += 2) {
      terms[static_cast<std::size_t>(i)] = (i % 2 == 0 ? 1 : -1) / factorial;
      factorial *= (n + 1) * (n + 2);
    }
    return terms;
  }();
  // Estrin's scheme, whose steps do not wait for each other.
  const Pair x2 = x * x;
  const Pair high = (c[4] + c[5] * x) + (c[6] + c[7] * x) * x2;
  return c[0] + (c[1] * x + ((c[2] + c[3] * x) * x2 + high * (x2 * x2)));
}

// The sines, and the cosines. Exact at multiples of 90 degrees, so that a quarter turn leaves no 6e-17
// behind. The C library's would take most of a frame, and differ from system to system.
[[gnu::always_inline]] inline std::pair<Pair, Pair> inDegrees(double first, double second) {
  const auto reduced = [](double angle) { return std::abs(angle) < 1e12 ? angle : std::fmod(angle, 360); };
  const Pair degrees{reduced(first), reduced(second)};
  const Pair shifted = degrees * (1.0 / 90) + kRounder;
  const Pair x = (degrees - (shifted - kRounder) * 90) * (std::numbers::pi / 180);
  const Pair square = x * x;
  const auto sine = std::bit_cast<Bits>(x - x * square * taylorTail<3>(square));
  const auto cosine = std::bit_cast<Bits>(1 - square * taylorTail<2>(square));
  // Odd quarters swap the two, and bit 1 gives the sign. Branches here could not be predicted.
  const auto quarters = std::bit_cast<Bits>(shifted);
  const Bits swap = (sine ^ cosine) & -(quarters & 1);
  return {std::bit_cast<Pair>(sine ^ swap ^ ((quarters & 2) << 62)),
          std::bit_cast<Pair>(cosine ^ swap ^ (((quarters + 1) & 2) << 62))};
}

}  // namespace splinebook::sines
