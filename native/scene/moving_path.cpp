#include "scene/moving_path.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace splinebook {

MovingPath::MovingPath(Description& description)
    : degree_(static_cast<int>(description.below(kMaxDegree + 1))),
      periodic_(description.flag()),
      knots_(description.list([&] { return description.number(); })),
      slot_(description.slot()),
      array_(description.array()),
      cvIndices_(description.list([&] { return description.below(description.sizeOf(array_) / 4); })),
      clusters_(description.list([&] {
        Cluster cluster{description.slot(), description.list([&] { return description.number(); })};
        if (cluster.effects.size() != cvIndices_.size()) Description::refuse();
        return cluster;
      })) {}

std::vector<double> MovingPath::worldCvs(const Values& values) const {
  std::vector<double> base(4 * cvIndices_.size());
  for (std::size_t i = 0; i < cvIndices_.size(); ++i) {
    std::copy_n(&values.arrays()[array_][4 * cvIndices_[i]], 4, &base[4 * i]);
  }
  transformCvs(values.nodes().world(slot_), base);
  std::vector<double> cvs = base;
  for (const Cluster& cluster : clusters_) {
    addClusterEffect(values.nodes().world(cluster.slot), cluster.effects, base, cvs);
  }
  return cvs;
}

const Path* MovingPath::current(const Values& values) {
  if (std::exchange(expired_, false)) {
    std::vector<double> cvs = worldCvs(values);
    if (cvs != cvs_) {
      path_.reset();
      if (std::ranges::all_of(cvs, [](double value) { return std::abs(value) <= kMaxMagnitude; })) {
        path_.emplace(Curve(degree_, knots_, cvs, periodic_, {}));
      }
      cvs_ = std::move(cvs);
    }
  }
  return path_ ? &*path_ : nullptr;
}

}  // namespace splinebook
