#include "kinematics/pose.hpp"

#include <algorithm>

namespace splinebook::kinematics {
namespace {

// In degrees. An angle this near to rest differs from it only by rounding.
constexpr double kRounding = 1e-12;

// In degrees from rest. Angles that fit the limits beat any that do not.
constexpr double kMisfit = 1e6;

}  // namespace

Pose::Pose(std::span<const Link> links, const NodeStore& store)
    : links_(links), fields_(links.size()), frames_(links.size()) {
  for (std::size_t i = 0; i < size(); ++i) {
    std::copy_n(store.fields(links[i].slot), kNodeFields, fields_[i].begin());
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (links[i].claimed[axis]) fields_[i][kRotate + axis] = links[i].rest[axis];
    }
    setAngles(i, links[i].rest);
  }
  setBase(store.world(store.parent(links[0].slot)));
}

void Pose::setBase(const Matrix& base) {
  base_ = base;
  place();
}

void Pose::place() {
  for (std::size_t i = 0; i < size(); ++i) place(i);
}

double Pose::length(const Chain& chain) const {
  double sum = 0;
  Vector last = position(chain[0]);
  for (const std::size_t i : chain) {
    if (!canTurn(i) && i != chain.back()) continue;
    sum += norm(position(i) - last);
    last = position(i);
  }
  return sum;
}

double Pose::low(std::size_t i, std::size_t axis) const {
  return links_[i].driven[axis] ? links_[i].low[axis] : fields_[i][kRotate + axis];
}

double Pose::high(std::size_t i, std::size_t axis) const {
  return links_[i].driven[axis] ? links_[i].high[axis] : fields_[i][kRotate + axis];
}

bool Pose::turnsFreely(std::size_t i) const {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (!std::isinf(low(i, axis)) || !std::isinf(high(i, axis))) return false;
  }
  return true;
}

Vector Pose::axisOf(std::size_t i, std::size_t axis) const {
  Vector later = angles(i);
  std::fill_n(later.begin(), axis + 1, 0.0);
  return row(rotationMatrix(later), axis);
}

void Pose::setAngles(std::size_t i, const Vector& degrees) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (!links_[i].driven[axis]) continue;
    const double rest = links_[i].rest[axis];
    const double angle = std::abs(degrees[axis] - rest) < kRounding ? rest : degrees[axis];
    fields_[i][kRotate + axis] = std::clamp(angle, low(i, axis), high(i, axis));
  }
}

void Pose::turn(std::size_t i, const Matrix& rotation) {
  Vector home{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    home[axis] = std::min(std::max(links_[i].rest[axis], low(i, axis)), high(i, axis));
  }
  const Vector first = eulerAngles(multiply(rotationMatrix(angles(i)), rotation), home[0]);
  const Vector second{first[0] + 180, 180 - first[1], first[2] + 180};

  Vector best = first;
  double least = INFINITY;
  for (Vector candidate : {first, second}) {
    double total = 0;
    bool fits = true;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto excess = [&](double angle) {
        return std::max({low(i, axis) - angle, angle - high(i, axis), 0.0});
      };
      const double near = candidate[axis] - 360 * std::round((candidate[axis] - home[axis]) / 360);
      candidate[axis] = std::ranges::min({near, near - 360, near + 360}, {}, excess);
      total += std::abs(candidate[axis] - home[axis]) + 2 * excess(candidate[axis]);
      fits = fits && excess(candidate[axis]) < 1e-9;
    }
    if (!fits) total += kMisfit;
    if (total < least) best = candidate;
    least = std::min(least, total);
  }
  setAngles(i, best);
}

void Pose::moveRoot(const Vector& point) {
  std::ranges::copy(point - triple(0, kRotateOut), fields_[0].begin() + kTranslate);
}

void Pose::write(const NodeStore& store, bool withTranslation) const {
  for (std::size_t i = 0; i < size(); ++i) {
    if (!std::isfinite(norm(angles(i)) + norm(pivot(i)))) return;
  }
  for (std::size_t i = 0; i < size(); ++i) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      if (links_[i].driven[axis]) store.fields(links_[i].slot)[kRotate + axis] = angles(i)[axis];
    }
  }
  if (withTranslation) std::ranges::copy(triple(0, kTranslate), store.fields(links_[0].slot) + kTranslate);
}

}  // namespace splinebook::kinematics
