#include "kinematics/reach.hpp"

#include <algorithm>
#include <random>

#include "kinematics/descent.hpp"
#include "kinematics/linear_model.hpp"

namespace splinebook::kinematics {
namespace {

constexpr int kRestartsWithLimits = 12;

// Descent from a chain that is pulled straight would leave it to rounding which way the chain bends.
constexpr double kSlack = 0.05;

// Puts the root at the origin, and makes the longest chain and the greatest weight 1, so that tolerances hold
// at any scale.
void normalise(Pose& pose, std::vector<Goal>& goals) {
  double size = 0;
  for (const Goal& goal : goals) size = std::max(size, pose.length(*goal.chain));
  if (size == 0) size = 1;
  const Vector origin = pose.position(0);
  Matrix base = pose.base();
  for (std::size_t j = 0; j < 3; ++j) {
    base[12 + j] -= origin[j];
    for (std::size_t i = 0; i < 4; ++i) base[4 * i + j] /= size;
  }
  pose.setBase(base);

  double heaviest = 0;
  for (Goal& goal : goals) {
    goal.position = (1 / size) * (goal.position - origin);
    goal.axesWeight /= size * size;
    heaviest = std::max({heaviest, goal.positionWeight, goal.axesWeight});
  }
  for (Goal& goal : goals) {
    goal.positionWeight /= heaviest;
    goal.axesWeight /= heaviest;
  }
}

Pose aimChains(Pose pose, std::span<const Goal> goals, const RotatePlane& plane, double slack) {
  std::vector<Vector> turns(pose.size());
  std::vector<double> weights(pose.size());
  for (const Goal& goal : goals) {
    if (goal.positionWeight == 0) continue;
    for (const Turn& turn : aimChain(pose, *goal.chain, goal.position, plane, slack)) {
      turns[turn.link] = turns[turn.link] + goal.positionWeight * turnOf(turn.rotation);
      weights[turn.link] += goal.positionWeight;
    }
  }
  for (std::size_t i = 0; i < pose.size(); ++i) {
    if (weights[i] > 0) pose.turn(i, rotationBy((1 / weights[i]) * turns[i]));
  }
  pose.place();
  return pose;
}

// A cost that cannot be bettered, but for rounding.
double lowestCost(const Pose& pose, std::span<const Goal> goals) {
  const double miss = goals.size() == 1 ? leastMiss(pose, *goals[0].chain, goals[0].position) : 0;
  return goals[0].positionWeight * miss * miss * (1 + 1e-13) + 1e-24;
}

// The links whose angles the cost depends on.
std::vector<std::size_t> movingLinks(const Pose& pose, std::span<const Goal> goals) {
  std::vector<bool> moves(pose.size());
  for (const Goal& goal : goals) {
    for (const std::size_t i : *goal.chain)
      moves[i] = moves[i] || (i != goal.chain->back() && pose.canTurn(i));
  }
  std::vector<std::size_t> links;
  for (std::size_t i = 0; i < pose.size(); ++i) {
    if (moves[i] && invert(pose.above(i))) links.push_back(i);
  }
  return links;
}

// Descent can end on a saddle, as with a straight chain, or be caught behind a limit. So it is tried again:
// from just beside its end, and where there are limits from a fixed series of poses all over their range.
void restart(Pose& pose, double cost, double lowest, std::span<const Goal> goals) {
  const std::vector<std::size_t> links = movingLinks(pose, goals);
  const bool free = std::ranges::all_of(links, [&](std::size_t i) { return pose.turnsFreely(i); });
  std::mt19937 series;
  for (int attempt = 0; attempt <= (free ? 0 : kRestartsWithLimits) && cost > lowest + 1e-18; ++attempt) {
    Pose trial = pose;
    const double spread = attempt == 0 ? 5 : 180;
    for (const std::size_t i : links) {
      Vector angles = pose.angles(i);
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const double width = attempt > 0 && !std::isinf(pose.low(i, axis)) ? 2 * spread : spread;
        const double low = std::max(pose.low(i, axis), angles[axis] - width);
        const double high = std::min(pose.high(i, axis), angles[axis] + width);
        angles[axis] = low + (high - low) * static_cast<double>(series()) * 0x1p-32;
      }
      trial.setAngles(i, angles);
    }
    trial.place();
    const double lower = descend(trial, goals);
    if (lower < cost * (1 - 1e-7)) {
      pose = std::move(trial);
      cost = lower;
    }
  }
}

}  // namespace

void reachGoals(Pose& pose, std::vector<Goal> goals, const RotatePlane& plane) {
  std::erase_if(goals, [](const Goal& goal) { return !(goal.positionWeight > 0 || goal.axesWeight > 0); });
  if (goals.empty()) return;
  normalise(pose, goals);
  Pose aimed = aimChains(pose, goals, plane, 0);
  const double lowest = lowestCost(aimed, goals);
  if (costOf(aimed, goals) <= lowest) {
    pose = std::move(aimed);
    return;
  }
  pose = aimChains(pose, goals, plane, kSlack);
  restart(pose, descend(pose, goals), lowest, goals);
}

}  // namespace splinebook::kinematics
