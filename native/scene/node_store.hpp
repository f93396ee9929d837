#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "geometry/transform.hpp"

namespace splinebook {

// Where each value is in a node's block of fields. The object model's node-store.ts has the same numbers.
// A point moves by: - scaleIn, scale, + scaleOut, - rotateIn, rotate about X, Y and Z, + rotateOut, +
// translate.
enum NodeField : std::size_t {
  kTranslate = 0,
  kRotate = 3,  // In degrees.
  kScale = 6,
  kVisibility = 9,
  kScaleIn = 10,
  kScaleOut = 13,
  kRotateIn = 16,
  kRotateOut = 19,
  kNodeFields = 24,
};

// A node's transform, relative to its parent.
Matrix localMatrix(const double* fields);

// A view of the object model's arrays, in which every node has a slot.
class NodeStore {
 public:
  // A parent of -1 is the world. Throws std::invalid_argument unless there is a block for each parent entry.
  NodeStore(std::span<double> fields, std::span<const std::int32_t> parents);

  std::size_t slots() const { return parents_.size(); }
  double* fields(std::size_t slot) const { return fields_.data() + slot * kNodeFields; }
  std::int32_t parent(std::size_t slot) const { return parents_[slot]; }

  // From the fields as they are now; the identity for -1. Throws if the parents lead outside or in a circle.
  Matrix world(std::int32_t slot) const;

  // Writes the world matrices of many slots, with the same bits as `world`. Parents come before children.
  void place(std::span<const std::int32_t> slots, std::span<double> worlds) const;

 private:
  std::span<double> fields_;
  std::span<const std::int32_t> parents_;
};

}  // namespace splinebook
