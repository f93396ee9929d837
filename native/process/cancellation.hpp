#pragma once

#include <cstdint>
#include <stdexcept>

namespace splinebook {

// A word of memory that another thread makes positive to stop a long call.
class Cancellation {
 public:
  Cancellation() = default;
  explicit Cancellation(const std::int32_t* flag) : flag_(flag) {}

  void throwIfRequested() const {
    if (flag_ != nullptr && __atomic_load_n(flag_, __ATOMIC_RELAXED) > 0) {
      throw std::runtime_error("the native call was interrupted");
    }
  }

 private:
  const std::int32_t* flag_ = nullptr;
};

}  // namespace splinebook
