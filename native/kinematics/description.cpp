#include "kinematics/description.hpp"

#include <algorithm>
#include <stdexcept>

namespace splinebook::kinematics {
namespace {

void require(bool holds) {
  if (!holds) throw std::invalid_argument("the description of a rig is not valid");
}

class Reader {
 public:
  explicit Reader(std::span<const double> numbers) : numbers_(numbers) {}

  std::size_t left() const { return numbers_.size(); }

  double number() {
    require(left() > 0 && !std::isnan(numbers_[0]));
    const double value = numbers_[0];
    numbers_ = numbers_.subspan(1);
    return value;
  }

  std::size_t below(std::size_t end) {
    const double value = number();
    require(value >= 0 && value < static_cast<double>(end));
    return static_cast<std::size_t>(value);
  }

  bool flag() { return below(2) == 1; }

 private:
  std::span<const double> numbers_;
};

Link readLink(Reader& reader, std::size_t index, std::size_t slots) {
  Link link{};
  link.slot = reader.below(slots);
  link.parent = reader.below(std::max<std::size_t>(index, 1));
  for (std::size_t axis = 0; axis < 3; ++axis) {
    link.driven[axis] = reader.flag();
    link.claimed[axis] = reader.flag();
    link.rest[axis] = reader.number();
    link.low[axis] = reader.number();
    link.high[axis] = reader.number();
    require(link.low[axis] <= link.high[axis]);
  }
  return link;
}

Chain readChain(Reader& reader, std::span<const Link> links) {
  const std::size_t root = reader.below(links.size());
  Chain chain{reader.below(links.size())};
  while (chain.back() > root) chain.push_back(links[chain.back()].parent);
  require(chain.back() == root && chain.size() > 1);
  std::ranges::reverse(chain);
  return chain;
}

Handle readHandle(Reader& reader, const Description& rig, std::size_t slots) {
  Handle handle{readChain(reader, rig.links), reader.below(slots)};
  if (rig.solver == Solver::kSpline) {
    handle.movesRoot = reader.flag();
    for (double& entry : handle.restTranslation) entry = reader.number();
    handle.hasRootHandle = reader.flag();
    handle.positionSlot = reader.below(slots);
    handle.byArcLength = reader.flag();
    handle.twistType = static_cast<TwistType>(reader.below(4));
    return handle;
  }
  handle.nodeSlot = reader.below(slots);
  if (rig.solver == Solver::kMulti) {
    handle.positionGoal = reader.flag();
    handle.orientationGoal = reader.flag();
    return handle;
  }
  for (std::size_t& axis : handle.rotationOrder) axis = reader.below(3);
  handle.worldOrientation = reader.flag();
  for (double& entry : handle.bind) entry = reader.number();
  return handle;
}

}  // namespace

Description readDescription(std::span<const double> numbers, std::size_t slots) {
  Reader reader(numbers);
  Description rig{static_cast<Solver>(reader.below(3)), {}, {}};
  for (std::size_t count = reader.below(numbers.size()); rig.links.size() < count;) {
    rig.links.push_back(readLink(reader, rig.links.size(), slots));
  }
  do {
    rig.handles.push_back(readHandle(reader, rig, slots));
  } while (rig.solver == Solver::kMulti && reader.left() > 0);
  require(reader.left() == 0);
  return rig;
}

}  // namespace splinebook::kinematics
