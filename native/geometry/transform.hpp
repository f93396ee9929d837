#pragma once

#include <array>
#include <optional>
#include <span>

namespace splinebook {

// An affine matrix for row vectors, p' = p * M, stored by rows: the translation is row 3.
using Matrix = std::array<double, 16>;

using Vector = std::array<double, 3>;

inline constexpr Matrix kIdentity{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

// About X, then Y, then Z, in degrees. Exact at quarter turns.
Matrix rotationMatrix(const Vector& degrees);

// First `a`, then `b`.
Matrix multiply(const Matrix& a, const Matrix& b);

// Empty for a matrix that flattens space.
std::optional<Matrix> invert(const Matrix& matrix);

// Moves CVs (x, y, z, w) in place, and leaves their weights alone.
void transformCvs(const Matrix& matrix, std::span<double> cvs);

// Adds effect * (p * cluster - p) to each CV of `out`, where p is the same CV of `base`. There is an effect
// for each CV.
void addClusterEffect(const Matrix& cluster, std::span<const double> effects, std::span<const double> base,
                      std::span<double> out);

}  // namespace splinebook
