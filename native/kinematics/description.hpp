#pragma once

#include <array>
#include <span>
#include <vector>

#include "kinematics/pose.hpp"
#include "kinematics/spline_chain.hpp"

namespace splinebook::kinematics {

// Numbered as the object model's AlIKHandleSolverType.
enum class Solver { kSingleChain, kMulti, kSpline };

// Where each value is in a handle's own slot. The object model's handle-record.ts has the same numbers.
enum HandleField : std::size_t { kWeight, kPosition, kRoll, kTwist };

struct Handle {
  Chain chain;
  std::size_t slot;

  // Single-chain and multi handles.
  std::size_t nodeSlot = 0;
  bool positionGoal = true;
  bool orientationGoal = false;

  // Single-chain handles. `bind` is the world matrix that the root's parent had when the handle was made.
  std::array<std::size_t, 3> rotationOrder{};
  bool worldOrientation = false;
  Matrix bind = kIdentity;

  // Spline handles. Without a root handle, `positionSlot` is the handle's own.
  bool movesRoot = false;
  Vector restTranslation{};
  bool hasRootHandle = false;
  std::size_t positionSlot = 0;
  bool byArcLength = false;
  TwistType twistType = TwistType::kLinear;
};

struct Description {
  Solver solver;
  std::vector<Link> links;
  std::vector<Handle> handles;
};

// Reads what the object model's rig-description.ts writes. Throws std::invalid_argument if it is anything
// else.
Description readDescription(std::span<const double> numbers, std::size_t slots);

}  // namespace splinebook::kinematics
