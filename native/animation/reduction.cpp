#include "animation/reduction.hpp"

#include <algorithm>
#include <optional>

#include "animation/cubic.hpp"

namespace splinebook {
namespace {

using Run = std::span<const Key>;

// One segment in place of a run of keys.
struct Bridge {
  Key from;
  Key to;
  std::size_t segments;  // How many it replaces.
  double error = 0;
};

Bridge withOwnSlopes(Run run) { return {run.front(), run.back(), run.size() - 1}; }

// The two slopes that come closest, by least squares at the middle of each segment.
Bridge withBestSlopes(Run run) {
  Bridge bridge = withOwnSlopes(run);
  const double width = bridge.to.time - bridge.from.time;
  const double rise = bridge.to.value - bridge.from.value;
  double ll = 0, la = 0, aa = 0, leavingSum = 0, arrivingSum = 0;
  for (std::size_t i = 0; i + 1 < run.size(); ++i) {
    const double share = (run[i + 1].time - run[i].time) / width;
    const double u = (run[i].time - bridge.from.time) / width + share / 2;
    const double excess = Cubic::between(run[i], run[i + 1], bridge.from.value).at(0.5) - rise * u;
    const double leaving = u * (1 - u) * (1 - u);
    const double arriving = -u * u * (1 - u);
    ll += share * leaving * leaving;
    la += share * leaving * arriving;
    aa += share * arriving * arriving;
    leavingSum += share * leaving * excess;
    arrivingSum += share * arriving * excess;
  }
  const double determinant = ll * aa - la * la;
  if (!(determinant > 1e-12 * ll * aa)) return bridge;
  bridge.from.out = {Tangent::Fixed, (rise + (aa * leavingSum - la * arrivingSum) / determinant) / width};
  bridge.to.in = {Tangent::Fixed, (rise + (ll * arrivingSum - la * leavingSum) / determinant) / width};
  return bridge;
}

std::optional<Bridge> measured(Bridge bridge, Run run, double tolerance) {
  const double width = bridge.to.time - bridge.from.time;
  const Cubic whole = Cubic::between(bridge.from, bridge.to, bridge.from.value);
  for (std::size_t i = 0; i + 1 < run.size(); ++i) {
    const Cubic part =
        whole.part((run[i].time - bridge.from.time) / width, (run[i + 1].time - run[i].time) / width);
    const double error = (part - Cubic::between(run[i], run[i + 1], bridge.from.value)).peak();
    if (!(error <= tolerance)) return std::nullopt;
    bridge.error = std::max(bridge.error, error);
  }
  return bridge;
}

// A long bridge from the start of the run. Its length doubles, and then is bisected. The doubling goes on
// past a few misses, because the ripple of dense keys can spoil a short bridge and not a long one.
Bridge longest(Run run, Bridge (*propose)(Run), double tolerance) {
  const auto attempt = [&](std::size_t segments) {
    return measured(propose(run.first(segments + 1)), run.first(segments + 1), tolerance);
  };
  const std::size_t most = run.size() - 1;
  Bridge best = withOwnSlopes(run.first(2));
  for (std::size_t segments = 1; segments < most && segments < 8 * best.segments;) {
    segments = std::min(2 * segments, most);
    best = attempt(segments).value_or(best);
  }
  for (std::size_t tooLong = std::min(2 * best.segments, most); best.segments + 1 < tooLong;) {
    const std::size_t segments = (best.segments + tooLong) / 2;
    if (const auto bridge = attempt(segments)) {
      best = *bridge;
    } else {
      tooLong = segments;
    }
  }
  return best;
}

}  // namespace

Reduction reduceKeys(std::span<const Key> keys, std::span<const double> pinned, double tolerance,
                     const Cancellation& cancellation) {
  if (keys.empty()) return {};
  Reduction result{{keys.front()}};
  while (keys.size() > 1) {
    cancellation.throwIfRequested();
    Run run = keys;
    if (const auto pin = std::ranges::upper_bound(pinned, keys.front().time); pin != pinned.end()) {
      run = Run(keys.begin(), std::ranges::upper_bound(keys.begin() + 2, keys.end(), *pin, {}, &Key::time));
    }
    // The keys' own slopes keep a smooth curve smooth, so others must do far better to be chosen.
    const Bridge own = longest(run, withOwnSlopes, tolerance);
    const Bridge best = longest(run, withBestSlopes, tolerance);
    const Bridge& bridge = best.segments > 2 * own.segments ? best : own;
    result.keys.back().out = bridge.from.out;
    result.keys.push_back(bridge.to);
    result.error = std::max(result.error, bridge.error);
    keys = keys.subspan(bridge.segments);
  }
  return result;
}

}  // namespace splinebook
