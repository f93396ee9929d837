#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "piecewise/layout.hpp"
#include "scene/node_store.hpp"

namespace splinebook {

// Where an animatable number is. Array 0 is the node store's fields, and each other holds a curve's CVs.
struct Address {
  std::uint32_t array;
  std::uint32_t index;
};

struct Clock {
  double frame;
  double framesPerSecond;
};

// The object model's arrays, which a scene reads and writes in place for the length of one call.
class Values {
 public:
  Values(std::span<const std::span<double>> arrays, std::span<const std::int32_t> parents)
      : arrays_(arrays), nodes_(arrays[0], parents) {}

  double& operator[](Address address) const { return arrays_[address.array][address.index]; }
  std::span<const std::span<double>> arrays() const { return arrays_; }
  const NodeStore& nodes() const { return nodes_; }

  // Stores a channel's result. One that is not a usable number becomes 0, and the first such is remembered.
  void write(Address target, double value) {
    if (!(std::abs(value) <= kMaxMagnitude)) [[unlikely]] {
      if (!fault_) fault_ = target;
      value = 0;
    }
    // Adding zero turns -0 into 0, which prints better.
    (*this)[target] = value + 0.0;
  }
  std::optional<Address> fault() const { return fault_; }

 private:
  std::span<const std::span<double>> arrays_;
  NodeStore nodes_;
  std::optional<Address> fault_;
};

}  // namespace splinebook
