#include "piecewise/evaluator.hpp"

namespace splinebook {

std::size_t evaluateScalar(const Layout& layout, const double* params, std::size_t count, double* out,
                           Stores) {
  return evaluateWith<OneLane>(layout, params, count, out);
}

}  // namespace splinebook
