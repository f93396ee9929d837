#pragma once

#include <cstddef>
#include <cstdint>

namespace splinebook {

inline constexpr int kMaxDegree = 25;

// Parameters that wrap or extrapolate stay within this, so that counting their cycles cannot overflow.
inline constexpr double kMaxMagnitude = 1e100;

enum class Shape { Scalar, Point, RationalPoint };

// A piecewise polynomial as the evaluators read it.
//
// Each piece is in Bernstein form, which unlike the power basis stays accurate at degree 25, and is
// relative to its own first value, which keeps holds exact and precision far from the origin:
//   value = origin + sum(i = 1..degree) c[i] u^i (1 - u)^(degree - i),   u = (t - start) / width
// with the binomials folded into c. A rational piece divides the sum by the same sum over weights,
// from i = 0.
struct Layout {
  Shape shape;
  int degree;
  std::size_t pieces;
  const double* breaks;    // pieces + 1 entries.
  const double* endValue;  // At the last break, which belongs to no piece, so that it is exact too.
  // Per piece: 1 / width, origin, weight 0 if rational, then c[1], c[2], ... with weights last.
  const double* coefficients;
  std::size_t stride;
  // A uniform grid over the domain: cell k meets pieces firstPiece[k] to firstPiece[k + 1].
  const std::uint32_t* firstPiece;
  double cellsPerUnit;
};

// Streaming stores bypass the cache, which spares a large output the reading of what it overwrites.
// Only the AVX-512 path streams: narrower stores, each a part of a cache line, measured no faster.
enum class Stores { Cached, Streaming };

// Evaluates parameters until one lies outside the domain, and returns how many it did.
using Evaluator = std::size_t (*)(const Layout&, const double* params, std::size_t count, double* out,
                                  Stores);

std::size_t evaluateScalar(const Layout&, const double* params, std::size_t count, double* out, Stores);
std::size_t evaluateSimd128(const Layout&, const double* params, std::size_t count, double* out, Stores);
std::size_t evaluateAvx2(const Layout&, const double* params, std::size_t count, double* out, Stores);
std::size_t evaluateAvx512(const Layout&, const double* params, std::size_t count, double* out, Stores);

}  // namespace splinebook
