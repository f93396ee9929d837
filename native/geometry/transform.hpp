#pragma once

#include <array>
#include <optional>
#include <span>

namespace splinebook {

// An affine matrix for row vectors, p' = p * M, stored by rows: the translation is row 3.
using Matrix = std::array<double, 16>;

// `chain` holds nine numbers for each node from child to root: translation, rotation in degrees, and
// scale. A node scales, rotates about X, Y and Z, and then translates.
Matrix composeTransforms(std::span<const double> chain);

// Empty for a matrix that flattens space.
std::optional<Matrix> invert(const Matrix& matrix);

// Moves CVs (x, y, z, w) in place, and leaves their weights alone.
void transformCvs(const Matrix& matrix, std::span<double> cvs);

}  // namespace splinebook
