#pragma once

#include <vector>

#include "kinematics/goal.hpp"
#include "kinematics/single_chain.hpp"

namespace splinebook::kinematics {

// Takes a skeleton from its rest pose to the one that costs least. Each chain is first aimed on its own, and
// the weighted mean of these poses is refined by iteration, unless it is known to be the best already.
void reachGoals(Pose& pose, std::vector<Goal> goals, const RotatePlane& plane);

}  // namespace splinebook::kinematics
