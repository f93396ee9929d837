#include "geometry/span.hpp"

#include <algorithm>

namespace splinebook {
namespace {

// Exact at both ends, which keeps the ends of a clamped curve on its CVs.
Coefficient blend(const Coefficient& a, const Coefficient& b, double low, double high, double t) {
  const double toB = (t - low) / (high - low);
  const double toA = (high - t) / (high - low);
  Coefficient result;
  for (std::size_t k = 0; k < 4; ++k) result[k] = toA * a[k] + toB * b[k];
  return result;
}

}  // namespace

Span::Span(int degree, std::span<const double> knots, std::span<const double> cvs, std::size_t index,
           const double* origin)
    : degree_(degree), knots_(&knots[index]) {
  const double* cv = &cvs[4 * (index - static_cast<std::size_t>(degree))];
  Coefficient* point = points_.data();
  for (int i = 0; i <= degree; ++i, cv += 4) {
    point[i] = {(cv[0] - origin[0]) * cv[3], (cv[1] - origin[1]) * cv[3], (cv[2] - origin[2]) * cv[3], cv[3]};
  }
}

Coefficient Span::at(double t) const {
  Points work;
  Coefficient* point = work.data();
  std::copy_n(points_.begin(), degree_ + 1, point);
  for (int level = degree_; level > 0; --level) {
    for (int i = 0; i < level; ++i) {
      point[i] = blend(point[i], point[i + 1], knots_[i + 1 - level], knots_[i + 1], t);
    }
  }
  return point[0];
}

void Span::differentiate() {
  Coefficient* point = points_.data();
  if (degree_ == 0) {
    point[0] = {};
    return;
  }
  for (int i = 0; i < degree_; ++i) {
    const double scale = degree_ / (knots_[i + 1] - knots_[i + 1 - degree_]);
    for (std::size_t k = 0; k < 4; ++k) point[i][k] = (point[i + 1][k] - point[i][k]) * scale;
  }
  --degree_;
}

std::array<Coefficient, kMaxDegree + 1> Span::bezier() const {
  Points result = points_;
  Coefficient* point = result.data();
  const double start = knots_[0];
  const double end = knots_[1];
  for (int level = degree_; level > 1; --level) {
    for (int i = 0; i < level - 1; ++i) {
      point[i] = blend(point[i], point[i + 1], knots_[i + 1 - level], knots_[i + 1], start);
    }
  }
  for (int level = 1; level < degree_; ++level) {
    for (int i = degree_; i > level; --i) {
      point[i] = blend(point[i - 1], point[i], start, knots_[i - level + 1], end);
    }
  }
  return result;
}

}  // namespace splinebook
