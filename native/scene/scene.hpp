#pragma once

#include <array>
#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "kinematics/rig.hpp"
#include "process/cancellation.hpp"
#include "scene/channel.hpp"
#include "scene/keyed_tracks.hpp"

namespace splinebook {

// Channels and rigs, flattened in the order of their dependencies: all of a universe, or only what one
// channel needs. No result depends on an earlier call.
class Scene {
 public:
  Scene(std::span<const double> description, std::vector<std::shared_ptr<const Action>> actions,
        const Values& values);

  // Throws std::invalid_argument unless the arrays have the sizes that the scene was built for.
  void check(const Values& values) const;

  // Writes the value of every channel, and the pose of every rig.
  void play(Clock clock, Values& values);

  // Writes the world matrix of each listed node, 16 numbers a slot.
  void place(const NodeStore& nodes, std::span<double> worlds) const;

  // These two are about the last step, which must be a channel. They leave the values as they found them.
  // Precondition: the frames are within kMaxMagnitude, and `out` does not overlap them.
  void sample(std::span<const double> frames, double framesPerSecond, Values& values, double* out,
              const Cancellation& cancellation);
  // The velocity and acceleration: exact where Channel has them, and else by central differences.
  std::array<double, 2> rates(Clock clock, Values& values);

  std::size_t bytes() const;

 private:
  struct RigStep {
    Rig rig;
    MovingPath* path;
    std::vector<std::int32_t> joints;
  };
  using Step = std::variant<Channel, RigStep>;

  Scene(Description&& description, std::vector<std::shared_ptr<const Action>>& actions, const Values& values);
  Step readStep(Description& description);
  Channel& lastChannel();
  std::vector<Address> written() const;

  std::vector<std::size_t> sizes_;
  KeyedTracks tracks_;
  std::vector<MovingPath> paths_;
  std::vector<Step> steps_;
  // What some step reads before it is written, because the two are in a loop.
  std::vector<std::pair<Address, double>> presets_;
  std::vector<std::int32_t> placement_;  // Parents come before their children.
  std::vector<std::shared_ptr<const Action>> actions_;
};

}  // namespace splinebook
