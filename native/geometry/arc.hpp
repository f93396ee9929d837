#pragma once

#include <span>

#include "geometry/transform.hpp"
#include "piecewise/piecewise.hpp"

namespace splinebook {

// How a curve runs at a point: its derivatives by arc length.
struct Heading {
  Vector tangent{};    // A unit vector, or zero on a curve of no length.
  Vector curvature{};  // Zero where the parameter stands still.
};

// One span of a curve in Bezier form, over 0 to 1. A view of its weighted control points.
class Arc {
 public:
  explicit Arc(std::span<const Coefficient> points) : points_(points) {}

  Vector pointAt(double u) const;
  double speedAt(double u) const;
  Heading headingAt(double u) const;

  double chord(double from, double to) const;

  // By one Gauss-Lobatto rule, which unlike Gauss's own notices a cusp just inside either end.
  double estimateLength(double from, double to) const;

  // The length of the control polygon, which the arc's cannot exceed.
  double size() const;

 private:
  std::span<const Coefficient> points_;
};

}  // namespace splinebook
