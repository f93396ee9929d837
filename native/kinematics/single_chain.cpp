#include "kinematics/single_chain.hpp"

#include <algorithm>

namespace splinebook::kinematics {
namespace {

using std::numbers::pi;

// As a share of the chain's length, or a sine.
constexpr double kNegligible = 1e-9;

// A stretch that does not bend, and the joint at its start. All is in the space of the root's parent.
struct Bone {
  std::size_t link;
  Matrix parentAxes;
  Vector start;
  Vector span{};
  // Turning about the hinge increases the bend, which is the angle from the bone before.
  Vector hinge{};
  double bend = 0;
};

std::vector<Bone> bonesOf(const Pose& pose, const Chain& chain) {
  std::vector<Bone> joints;
  Matrix above = kIdentity;
  double length = 0;
  for (const std::size_t i : chain) {
    if (pose.canTurn(i) || i == chain.back()) {
      const Vector start = carryPoint(pose.pivot(i), above);
      if (!joints.empty()) length += norm(start - joints.back().start);
      joints.push_back({i, orientationOf(above), start});
    }
    above = multiply(pose.local(i), above);
  }
  // Of joints in one place, the first does the turning.
  std::vector<Bone> bones{joints[0]};
  for (const Bone& joint : joints) {
    bones.back().span = joint.start - bones.back().start;
    if (norm(bones.back().span) > kNegligible * length) bones.push_back(joint);
  }
  bones.pop_back();
  return bones;
}

// For a joint with no bend to go by: the axis and sense that are squarest to the bone and have room to turn.
Vector roomiestHinge(const Pose& pose, const Bone& bone) {
  const Vector along = unit(bone.span);
  Vector best{};
  double most = 0;
  for (const std::size_t axis : {2u, 0u, 1u}) {
    const Vector hinge = carryVector(pose.axisOf(bone.link, axis), bone.parentAxes);
    const double angle = pose.angles(bone.link)[axis];
    for (const double sense : {1.0, -1.0}) {
      const double room = sense > 0 ? pose.high(bone.link, axis) - angle : angle - pose.low(bone.link, axis);
      const double merit = norm(cross(hinge, along)) * (std::min(room, 90.0) + std::min(room, 180.0) / 1e3) +
                           (axis == 2 && room > 0 ? 0.1 : 0);
      if (merit > most + kNegligible) {
        most = merit;
        best = sense * hinge;
      }
    }
  }
  return perpendicular(along, best);
}

void findHinges(const Pose& pose, std::vector<Bone>& bones) {
  Vector neighbour{};
  for (std::size_t k = bones.size() - 1; k > 0; --k) {
    const Vector before = unit(bones[k - 1].span);
    const Vector sine = cross(before, unit(bones[k].span));
    bones[k].bend = std::atan2(norm(sine), dot(before, unit(bones[k].span)));
    if (norm(sine) > kNegligible) neighbour = bones[k].hinge = unit(sine);
  }
  for (std::size_t k = 1; k < bones.size(); ++k) {
    Bone& bone = bones[k];
    if (norm(bone.hinge) == 0) {
      const bool follows = norm(neighbour) > 0 && pose.turnsFreely(bone.link);
      bone.hinge = follows ? perpendicular(unit(bone.span), neighbour) : roomiestHinge(pose, bone);
    }
    neighbour = bone.hinge;
  }
  bones[0].hinge = bones.size() > 1 ? bones[1].hinge : roomiestHinge(pose, bones[0]);
}

// A fold of -1 straightens a joint, 0 leaves it at rest, and 1 doubles it back.
Vector foldTurn(const Bone& bone, double fold) {
  return fold * (fold < 0 ? bone.bend : pi - bone.bend) * bone.hinge;
}

// From the root to the end effector, with the first bone at rest.
Vector chordAt(const std::vector<Bone>& bones, double fold) {
  Vector chord = bones.back().span;
  for (std::size_t k = bones.size() - 1; k > 0; --k) {
    chord = bones[k - 1].span + carryVector(chord, rotationBy(foldTurn(bones[k], fold)));
  }
  return chord;
}

double foldOfTwo(const std::vector<Bone>& bones, double distance) {
  const double a = norm(bones[0].span);
  const double b = norm(bones[1].span);
  // The law of cosines by half angles, which is accurate at both ends of the range.
  const double spare = std::max((a + b - distance) * (a + b + distance), 0.0);
  const double opening = std::max((distance - a + b) * (distance + a - b), 0.0);
  const double change = 2 * std::atan2(std::sqrt(spare), std::sqrt(opening)) - bones[1].bend;
  return change == 0 ? 0 : change / (change < 0 ? bones[1].bend : pi - bones[1].bend);
}

// Where folding in step stops shortening the chain, this gives that fold, and leaves the rest to iteration.
double foldOfMany(const std::vector<Bone>& bones, double distance) {
  double longer = -1;
  double shorter = 0;
  if (norm(chordAt(bones, longer)) <= distance * (1 + 1e-14)) return longer;
  for (double reach = norm(chordAt(bones, 0)); reach > distance;) {
    longer = shorter;
    shorter = 1.1 * shorter + 0.05 / static_cast<double>(bones.size());
    const double next = norm(chordAt(bones, shorter));
    if (shorter > 0.95 || next >= reach) return longer;
    reach = next;
  }
  for (int halving = 0; halving < 52; ++halving) {
    const double middle = (longer + shorter) / 2;
    (norm(chordAt(bones, middle)) > distance ? longer : shorter) = middle;
  }
  return shorter;
}

}  // namespace

std::vector<Turn> aimChain(const Pose& rest, const Chain& chain, const Vector& goal, const RotatePlane& plane,
                           double slack) {
  const std::optional<Matrix> toParent = invert(rest.above(chain[0]));
  std::vector<Bone> bones = bonesOf(rest, chain);
  if (!toParent || bones.empty()) return {};
  findHinges(rest, bones);

  double length = 0;
  for (const Bone& bone : bones) length += norm(bone.span);
  const Vector restChord = chordAt(bones, 0);
  const Vector target = carryPoint(goal, *toParent) - bones[0].start;
  const double stretched = std::max(2 * length - norm(target), (1 - slack) * length);
  // A chord of no length would have no direction.
  const double distance = std::max(std::min(norm(target), stretched), kNegligible * length);
  double fold = 0;
  if (bones.size() > 1 && std::abs(distance - norm(restChord)) > 1e-13 * length) {
    fold = bones.size() == 2 ? foldOfTwo(bones, distance) : foldOfMany(bones, distance);
  }

  const Vector& hinge = bones[0].hinge;
  const Vector restLine = norm(restChord) > kNegligible * length ? restChord : cross(hinge, bones[0].span);
  const Vector poleLine = carryVector(restLine, plane.pole);
  const Vector line = norm(target) > 1e-13 * length ? target : poleLine;
  Matrix whole = multiply(swing(chordAt(bones, fold), restLine, hinge), plane.pole);
  whole = multiply(whole, swing(poleLine, line, carryVector(hinge, plane.pole)));
  whole = multiply(whole, rotationBy(plane.angle * unit(line)));

  std::vector<Turn> turns;
  for (const Bone& bone : bones) {
    const Matrix rotation = turns.empty() ? whole : rotationBy(foldTurn(bone, fold));
    turns.push_back({bone.link, multiply(multiply(bone.parentAxes, rotation), reversed(bone.parentAxes))});
  }
  return turns;
}

double leastMiss(const Pose& pose, const Chain& chain, const Vector& goal) {
  if (!std::ranges::all_of(chain, [&](std::size_t i) { return keepsShape(pose.above(i)); })) return 0;
  const std::vector<Bone> bones = bonesOf(pose, chain);
  if (bones.empty()) return norm(goal - pose.position(chain.back()));
  const Matrix& parent = pose.above(chain[0]);
  double length = 0;
  double longest = 0;
  for (const Bone& bone : bones) {
    length += norm(carryVector(bone.span, parent));
    longest = std::max(longest, norm(carryVector(bone.span, parent)));
  }
  const double distance = norm(goal - carryPoint(bones[0].start, parent));
  return std::max({distance - length, 2 * longest - length - distance, 0.0});
}

}  // namespace splinebook::kinematics
