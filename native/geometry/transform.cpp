#include "geometry/transform.hpp"

#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <utility>

namespace splinebook {
namespace {

// Two angles at once.
using Pair [[gnu::vector_size(16)]] = double;
using Bits [[gnu::vector_size(16)]] = std::uint64_t;

// Adding this rounds a number to a whole one, and leaves that in the low bits.
constexpr double kRounder = 0x1.8p52;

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

// Exact at multiples of 90 degrees, so that a quarter turn leaves no 6e-17 behind. Three times as fast as
// the C library's, which would take most of a frame, and the same on every system.
[[gnu::always_inline]] inline std::pair<Pair, Pair> sinesAndCosines(double first, double second) {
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

}  // namespace

Matrix rotationMatrix(const Vector& degrees) {
  const auto [sines, cosines] = sinesAndCosines(degrees[0], degrees[1]);
  const auto [sineZ, cosineZ] = sinesAndCosines(degrees[2], 0);
  const auto [sx, sy, sz] = Vector{sines[0], sines[1], sineZ[0]};
  const auto [cx, cy, cz] = Vector{cosines[0], cosines[1], cosineZ[0]};
  Matrix matrix = kIdentity;
  matrix[0] = cy * cz;
  matrix[1] = cy * sz;
  matrix[2] = -sy;
  matrix[4] = sx * sy * cz - cx * sz;
  matrix[5] = sx * sy * sz + cx * cz;
  matrix[6] = sx * cy;
  matrix[8] = cx * sy * cz + sx * sz;
  matrix[9] = cx * sy * sz - sx * cz;
  matrix[10] = cx * cy;
  return matrix;
}

Matrix multiply(const Matrix& a, const Matrix& b) {
  Matrix product{};
  for (std::size_t row = 0; row < 16; row += 4) {
    for (std::size_t j = 0; j < 4; ++j) {
      // Adding zero turns a negative zero, which would print as -0, into a plain one.
      product[row + j] =
          a[row] * b[j] + a[row + 1] * b[4 + j] + a[row + 2] * b[8 + j] + (row == 12 ? b[12 + j] : 0.0);
    }
  }
  return product;
}

std::optional<Matrix> invert(const Matrix& matrix) {
  const auto at = [&](std::size_t row, std::size_t column) { return matrix[4 * (row % 3) + column % 3]; };
  const auto cofactor = [&](std::size_t row, std::size_t column) {
    return at(row + 1, column + 1) * at(row + 2, column + 2) -
           at(row + 1, column + 2) * at(row + 2, column + 1);
  };
  const double determinant =
      at(0, 0) * cofactor(0, 0) + at(0, 1) * cofactor(0, 1) + at(0, 2) * cofactor(0, 2);
  double volume = 1;
  for (std::size_t row = 0; row < 3; ++row) volume *= std::hypot(at(row, 0), at(row, 1), at(row, 2));
  if (!(std::abs(determinant) > 1e-14 * volume)) return std::nullopt;

  Matrix inverse = kIdentity;
  for (std::size_t column = 0; column < 3; ++column) {
    for (std::size_t row = 0; row < 3; ++row) {
      inverse[4 * row + column] = cofactor(column, row) / determinant;
      inverse[12 + column] -= matrix[12 + row] * inverse[4 * row + column];
    }
  }
  return inverse;
}

void transformCvs(const Matrix& matrix, std::span<double> cvs) {
  for (; cvs.size() >= 4; cvs = cvs.subspan(4)) {
    const double x = cvs[0];
    const double y = cvs[1];
    const double z = cvs[2];
    for (std::size_t axis = 0; axis < 3; ++axis) {
      cvs[axis] = x * matrix[axis] + y * matrix[4 + axis] + z * matrix[8 + axis] + matrix[12 + axis] + 0.0;
    }
  }
}

void addClusterEffect(const Matrix& cluster, std::span<const double> effects, std::span<const double> base,
                      std::span<double> out) {
  for (std::size_t i = 0; i < effects.size(); ++i) {
    if (effects[i] == 0) continue;
    std::array<double, 4> moved{base[4 * i], base[4 * i + 1], base[4 * i + 2]};
    transformCvs(cluster, moved);
    for (std::size_t axis = 0; axis < 3; ++axis)
      out[4 * i + axis] += effects[i] * (moved[axis] - base[4 * i + axis]);
  }
}

}  // namespace splinebook
