#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <vector>

#include "animation/action.hpp"
#include "scene/values.hpp"

namespace splinebook {

// Reads the numbers that the object model's playback/description.ts writes, each part of a scene in turn.
// Throws std::invalid_argument rather than let an index lead outside its array.
class Description {
 public:
  Description(std::span<const double> numbers, std::span<const std::shared_ptr<const Action>> actions,
              const Values& values)
      : numbers_(numbers), actions_(actions), values_(values) {}

  double number() { return take(1)[0]; }

  std::size_t below(std::size_t limit) {
    const double value = number();
    if (!(value >= 0 && value < static_cast<double>(limit))) refuse();
    return static_cast<std::size_t>(value);
  }

  bool flag() { return number() != 0; }

  // How many of something follow.
  std::size_t count() { return below(numbers_.size()); }

  // A count, and that many numbers.
  std::span<const double> numbers() { return take(count()); }

  // A count, and that many of what `read` returns.
  template <class Read>
  auto list(Read read) {
    std::vector<decltype(read())> items;
    const std::size_t size = count();
    items.reserve(size);
    while (items.size() < size) items.push_back(read());
    return items;
  }

  std::size_t slots() const { return values_.nodes().slots(); }
  std::int32_t slot() { return static_cast<std::int32_t>(below(slots())); }
  const Action* action() { return actions_[below(actions_.size())].get(); }
  std::size_t array() { return below(values_.arrays().size()); }
  std::size_t sizeOf(std::size_t array) const { return values_.arrays()[array].size(); }

  Address address() {
    const std::size_t which = array();
    return {static_cast<std::uint32_t>(which), static_cast<std::uint32_t>(below(sizeOf(which)))};
  }

  [[noreturn]] static void refuse() { throw std::invalid_argument("the scene's description is not valid"); }

 private:
  std::span<const double> take(std::size_t size) {
    if (size > numbers_.size()) refuse();
    const std::span<const double> taken = numbers_.first(size);
    numbers_ = numbers_.subspan(size);
    return taken;
  }

  std::span<const double> numbers_;
  std::span<const std::shared_ptr<const Action>> actions_;
  const Values& values_;
};

}  // namespace splinebook
