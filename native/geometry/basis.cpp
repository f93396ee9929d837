#include "geometry/basis.hpp"

#include <algorithm>
#include <stdexcept>
#include <vector>

#include "geometry/curve.hpp"

namespace splinebook {

void sampleBasisFunction(std::span<const double> support, std::span<const double> params, double* out) {
  if (support.size() < 3) throw std::invalid_argument("a basis function needs at least three knots");
  const std::size_t degree = support.size() - 2;

  // It is the x of a curve on the padded knots whose only CV away from the origin is the middle one.
  std::vector<double> knots(degree, support.front());
  knots.insert(knots.end(), support.begin(), support.end());
  knots.insert(knots.end(), degree, support.back());
  std::vector<double> cvs;
  for (std::size_t i = 0; i <= 2 * degree; ++i) cvs.insert(cvs.end(), {i == degree ? 1.0 : 0.0, 0, 0, 1});
  const Curve curve(static_cast<int>(degree), knots, cvs, false, {});

  for (std::size_t i = 0; i < params.size(); ++i) {
    double point[3];
    out[i] = curve.sample(params.subspan(i, 1), point, {}) ? 0 : point[0];
  }
}

}  // namespace splinebook
