#include "kinematics/rig.hpp"

namespace splinebook {

Rig::Rig(std::span<const double>, std::size_t) {}

void Rig::reset(const NodeStore&) const {}

void Rig::solve(const NodeStore&, const Path*) const {}

}  // namespace splinebook
