#pragma once

#include "kinematics/pose.hpp"

namespace splinebook::kinematics {

// What a handle asks of its end effector. A pose costs, summed over the goals,
//   positionWeight * distance^2 + axesWeight * (the squared distances between the tips of the unit axes).
struct Goal {
  const Chain* chain;
  Vector position;
  Matrix axes;
  double positionWeight;
  double axesWeight;
};

}  // namespace splinebook::kinematics
