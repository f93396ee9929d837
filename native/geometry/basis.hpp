#pragma once

#include <span>

namespace splinebook {

// Samples the B-spline basis function that rests on `support`, its degree + 2 knots. It is zero outside
// them, and takes its limit from the left at the last one.
void sampleBasisFunction(std::span<const double> support, std::span<const double> params, double* out);

}  // namespace splinebook
