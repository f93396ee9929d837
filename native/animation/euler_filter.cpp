#include "animation/euler_filter.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/transform.hpp"

namespace splinebook {
namespace {

double turnsTowards(double angle, double target) {
  // Half a turn is as near one way as the other, and stays as it was keyed.
  return std::abs(target - angle) <= 180 ? 0 : 360 * std::round((target - angle) / 360);
}

Vector unwound(Vector angles, const double* target) {
  for (std::size_t axis = 0; axis < 3; ++axis) angles[axis] += turnsTowards(angles[axis], target[axis]);
  return angles;
}

double squaredDistance(const Vector& angles, const double* target) {
  double sum = 0;
  for (std::size_t axis = 0; axis < 3; ++axis) sum += std::pow(angles[axis] - target[axis], 2);
  return sum;
}

// In gimbal lock, at Y = 90 or -90, only X - Z or X + Z counts. The two share the change.
Vector unlocked(Vector angles, const double* target) {
  const double sign = std::remainder(angles[1], 360) > 0 ? -1 : 1;
  const double change = std::remainder(angles[0] - target[0] + sign * (angles[2] - target[2]), 360);
  const double y = angles[1] + turnsTowards(angles[1], target[1]);
  return {target[0] + change / 2, y, target[2] + sign * change / 2};
}

}  // namespace

void filterEulerAngles(std::span<double> angles, std::span<double> mirrored) {
  std::ranges::fill(mirrored, 0);
  for (std::size_t i = 1; i < mirrored.size(); ++i) {
    double* rotation = &angles[3 * i];
    const double* previous = rotation - 3;
    const Vector given{rotation[0], rotation[1], rotation[2]};
    Vector best = unwound(given, previous);
    const bool locked = std::abs(std::remainder(given[1] - 90, 180)) < 1e-9;
    const Vector other = locked ? unlocked(given, previous)
                                : unwound({given[0] + 180, 180 - given[1], given[2] + 180}, previous);
    // Within a quarter turn it is what the animator meant, even in gimbal lock.
    if (squaredDistance(best, previous) > 90 * 90 &&
        squaredDistance(other, previous) < squaredDistance(best, previous) - 1e-6) {
      best = other;
      mirrored[i] = !locked;
    }
    std::ranges::copy(best, rotation);
  }
}

}  // namespace splinebook
