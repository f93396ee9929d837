#include "geometry/transform.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace splinebook {
namespace {

constexpr Matrix kIdentity{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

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

void rotate(Matrix& matrix, std::size_t axis, double degrees) {
  const auto [sine, cosine] = sineAndCosine(degrees);
  for (std::size_t row = 0; row < 16; row += 4) {
    double& a = matrix[row + (axis + 1) % 3];
    double& b = matrix[row + (axis + 2) % 3];
    const double turned = a * cosine - b * sine;
    b = a * sine + b * cosine;
    a = turned;
  }
}

}  // namespace

Matrix composeTransforms(std::span<const double> chain) {
  Matrix matrix = kIdentity;
  for (; chain.size() >= 9; chain = chain.subspan(9)) {
    for (std::size_t row = 0; row < 16; row += 4) {
      for (std::size_t axis = 0; axis < 3; ++axis) matrix[row + axis] *= chain[6 + axis];
    }
    for (std::size_t axis = 0; axis < 3; ++axis) rotate(matrix, axis, chain[3 + axis]);
    for (std::size_t axis = 0; axis < 3; ++axis) matrix[12 + axis] += chain[axis];
  }
  return matrix;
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

}  // namespace splinebook
