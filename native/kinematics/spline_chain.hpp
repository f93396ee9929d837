#pragma once

#include <optional>

#include "geometry/path.hpp"
#include "kinematics/pose.hpp"

namespace splinebook::kinematics {

// Numbered as the object model's AlIKHandleTwistType.
enum class TwistType { kLinear, kEaseIn, kEaseOut, kEaseInOut };

struct SplineSettings {
  // The distance along the curve at which to put the root. Without one it stays, and the chain joins the
  // curve.
  std::optional<double> start;
  // In radians: of the whole chain about its bones, and of the last bone against the first.
  double roll;
  double twist;
  TwistType twistType;
};

// Between a parameter and a distance along the curve. A periodic curve goes round, and any other stops at its
// ends.
double distanceOf(const Path& path, double param);
double paramOf(const Path& path, double distance);

// Lays a chain along a curve: each joint goes to the first point ahead that is a bone's length from the joint
// before. A periodic curve goes round, and any other goes straight on past its ends.
void followCurve(Pose& pose, const Chain& chain, const Path& path, const SplineSettings& settings);

}  // namespace splinebook::kinematics
