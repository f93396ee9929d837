#pragma once

#include <span>

#include "kinematics/goal.hpp"

namespace splinebook::kinematics {

// Moves a pose downhill to a minimum of the cost, within its limits, and returns the cost there. The skeleton
// and the weights should be of about unit size.
double descend(Pose& pose, std::span<const Goal> goals);

}  // namespace splinebook::kinematics
