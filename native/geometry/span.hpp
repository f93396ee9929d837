#pragma once

#include <array>
#include <span>

#include "piecewise/piecewise.hpp"

namespace splinebook {

// One knot span of a B-spline with the degree + 1 CVs that act on it, in homogeneous form and relative
// to a nearby origin, so that differences between them lose no digits.
class Span {
 public:
  // The span is knots[index] to knots[index + 1] and is not empty. `cvs` are x, y, z, w, not multiplied
  // by w.
  Span(int degree, std::span<const double> knots, std::span<const double> cvs, std::size_t index,
       const double* origin);

  // De Boor's algorithm.
  Coefficient at(double t) const;

  // Becomes its own derivative, one degree lower. The derivative of a constant is zero.
  void differentiate();

  // The Bezier control points, by Boehm's insertion of both end knots.
  std::array<Coefficient, kMaxDegree + 1> bezier() const;

 private:
  using Points = std::array<Coefficient, kMaxDegree + 1>;

  int degree_;
  const double* knots_;  // knots_[0] and knots_[1] bound the span; degree - 1 more lie on each side.
  Points points_;
};

}  // namespace splinebook
