#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "kinematics/rotation.hpp"
#include "scene/node_store.hpp"

namespace splinebook::kinematics {

// A node of a skeleton. One that is no joint, or only ends a chain, has no driven axis.
struct Link {
  std::size_t slot;
  // An earlier link. The first has none, and holds 0.
  std::size_t parent;
  std::array<bool, 3> driven;
  // Axes that IK sets, here or in a rig that is solved later. Either way they are read from the rest pose.
  std::array<bool, 3> claimed;
  // In degrees. An axis without limits has infinite ones.
  Vector rest, low, high;
};

// The links from a handle's root to its end effector.
using Chain = std::vector<std::size_t>;

// A working copy of a skeleton's fields. No way of turning a link takes it past its limits.
class Pose {
 public:
  // The rest pose, with all that is not driven as the store has it. `links` must outlive the pose.
  Pose(std::span<const Link> links, const NodeStore& store);

  std::size_t size() const { return links_.size(); }
  const Link& link(std::size_t i) const { return links_[i]; }

  // From the space of the first link's parent to the space of the frames: at first, the world.
  const Matrix& base() const { return base_; }
  void setBase(const Matrix& base);

  // Brings frames up to date after a change: all, or one whose parent's is.
  void place();
  void place(std::size_t i) { frames_[i] = multiply(local(i), above(i)); }

  Matrix local(std::size_t i) const { return localMatrix(fields_[i].data()); }
  const Matrix& frame(std::size_t i) const { return frames_[i]; }
  const Matrix& above(std::size_t i) const { return i == 0 ? base_ : frames_[links_[i].parent]; }

  // The point that a link turns about, in its parent's space, and in that of the frames.
  Vector pivot(std::size_t i) const { return triple(i, kRotateOut) + triple(i, kTranslate); }
  Vector position(std::size_t i) const { return carryPoint(pivot(i), above(i)); }
  double length(const Chain& chain) const;

  Vector angles(std::size_t i) const { return triple(i, kRotate); }
  // The range that an angle may take, which is one value for an axis that is not driven.
  double low(std::size_t i, std::size_t axis) const;
  double high(std::size_t i, std::size_t axis) const;
  bool canTurn(std::size_t i, std::size_t axis) const { return low(i, axis) < high(i, axis); }
  bool canTurn(std::size_t i) const { return canTurn(i, 0) || canTurn(i, 1) || canTurn(i, 2); }
  bool turnsFreely(std::size_t i) const;
  // What raising an angle turns the link about, in its parent's space.
  Vector axisOf(std::size_t i, std::size_t axis) const;

  void setAngles(std::size_t i, const Vector& degrees);
  // Adds a rotation in the parent's space, by the angles that fit the limits best and are nearest to rest.
  void turn(std::size_t i, const Matrix& rotation);
  // Moves the first link's pivot to a point in its parent's space.
  void moveRoot(const Vector& point);

  // Writes the driven angles, and the first link's translation if asked to; nothing unless all are finite.
  void write(const NodeStore& store, bool withTranslation) const;

 private:
  Vector triple(std::size_t i, std::size_t field) const {
    return {fields_[i][field], fields_[i][field + 1], fields_[i][field + 2]};
  }

  std::span<const Link> links_;
  std::vector<std::array<double, kNodeFields>> fields_;
  std::vector<Matrix> frames_;
  Matrix base_;
};

}  // namespace splinebook::kinematics
