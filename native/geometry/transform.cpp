#include "geometry/transform.hpp"

#include <cmath>

namespace splinebook {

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
