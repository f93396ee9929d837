#pragma once

#include <span>

namespace splinebook {

// Respells each rotation (degrees about X, then Y, then Z) with the angles nearest to the one before.
// `mirrored` takes 1 for each rotation whose Y angle now runs the other way, and 0 for the rest.
void filterEulerAngles(std::span<double> angles, std::span<double> mirrored);

}  // namespace splinebook
