#include "geometry/transform.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace splinebook {
namespace {

// Exact at multiples of 90 degrees, so that a quarter turn leaves no 6e-17 behind.
std::pair<double, double> sineAndCosine(double degrees) {
  int quarters = 0;
  const double radians = std::remquo(degrees, 90.0, &quarters) * (std::numbers::pi / 180);
  const double sine = std::sin(radians);
  const double cosine = std::cos(radians);
  switch (quarters & 3) {
    case 0:
      return {sine, cosine};
    case 1:
      return {cosine, -sine};
    case 2:
      return {-sine, -cosine};
    default:
      return {-cosine, sine};
  }
}

}  // namespace

Matrix rotationMatrix(const Vector& degrees) {
  const auto [sx, cx] = sineAndCosine(degrees[0]);
  const auto [sy, cy] = sineAndCosine(degrees[1]);
  const auto [sz, cz] = sineAndCosine(degrees[2]);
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
