#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "scene/node_store.hpp"

namespace splinebook {

class Path;

// The joints that one solver poses: a single chain, a spline chain, or the chains of multi handles that meet.
class Rig {
 public:
  // `description` is written by the object model's rig-description.ts. Throws std::invalid_argument unless it
  // is whole and names only slots below `slots`.
  Rig(std::span<const double> description, std::size_t slots);

  // Writes the pose that solving starts from, so that no frame depends on the one before.
  void reset(const NodeStore& store) const;

  // Poses the joints from that pose. `path` is a spline rig's curve in world space, and otherwise null.
  void solve(const NodeStore& store, const Path* path) const;

 private:
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

}  // namespace splinebook
