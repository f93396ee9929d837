#pragma once

#include <vector>

#include "kinematics/pose.hpp"

namespace splinebook::kinematics {

// How a handle orients the plane that its chain bends in.
struct RotatePlane {
  // Turns the rest pose, in the space of the root's parent, before it swings to the goal.
  Matrix pole = kIdentity;
  // Then the chain turns by this about the line from its root to the goal, in radians.
  double angle = 0;
};

struct Turn {
  std::size_t link;
  // In the space of the link's parent.
  Matrix rotation;
};

// The turns that take a chain from `rest` to a goal, with no regard to limits.
//
// The chain bends or straightens until its ends are as far apart as the root and the goal: two bones by the
// law of cosines, more by changing all bends in step. Then it swings onto the goal by the shortest way.
// With `slack`, a goal beyond reach leaves it short by up to that share of its length, so that it keeps its
// side.
std::vector<Turn> aimChain(const Pose& rest, const Chain& chain, const Vector& goal, const RotatePlane& plane,
                           double slack);

// A distance from the goal that no pose of the chain can better. It is 0 under uneven scale.
double leastMiss(const Pose& pose, const Chain& chain, const Vector& goal);

}  // namespace splinebook::kinematics
