#include "kinematics/rotation.hpp"

#include <algorithm>

namespace splinebook::kinematics {
namespace {

Matrix fromRows(const Vector& x, const Vector& y, const Vector& z) {
  return {x[0], x[1], x[2], 0, y[0], y[1], y[2], 0, z[0], z[1], z[2], 0, 0, 0, 0, 1};
}

}  // namespace

Vector perpendicular(const Vector& axis, const Vector& wanted) {
  for (const Vector& candidate : {unit(wanted), Vector{0, 0, 1}}) {
    const Vector across = candidate - dot(candidate, axis) * axis;
    if (norm(across) > 1e-6) return unit(across);
  }
  return unit(Vector{1, 0, 0} - axis[0] * axis);
}

Matrix rotationBy(const Vector& turn) {
  const Vector axis = unit(turn);
  const double sine = std::sin(norm(turn));
  const double versine = 1 - std::cos(norm(turn));
  const auto turned = [&](const Vector& v) {
    const Vector across = cross(axis, v);
    return v + sine * across + versine * cross(axis, across);
  };
  return fromRows(turned({1, 0, 0}), turned({0, 1, 0}), turned({0, 0, 1}));
}

Vector turnOf(const Matrix& m) {
  const Vector sine = 0.5 * Vector{m[6] - m[9], m[8] - m[2], m[1] - m[4]};
  const double cosine = (m[0] + m[5] + m[10] - 1) / 2;
  const double angle = std::atan2(norm(sine), cosine);
  if (cosine > -0.5) return angle * unit(sine);

  // Near half a turn the sine is lost in rounding, and the symmetric part gives the axis.
  const std::size_t i = m[0] >= std::max(m[5], m[10]) ? 0 : m[5] >= m[10] ? 1 : 2;
  Vector axis = row(m, i) + row(reversed(m), i);
  axis[i] -= 2 * cosine;
  return (dot(axis, sine) < 0 ? -angle : angle) * unit(axis);
}

Matrix reversed(const Matrix& m) {
  return fromRows({m[0], m[4], m[8]}, {m[1], m[5], m[9]}, {m[2], m[6], m[10]});
}

Matrix swing(const Vector& from, const Vector& to, const Vector& hinge) {
  const Vector a = unit(from);
  const Vector b = unit(to);
  const Vector sine = cross(a, b);
  const double angle = std::atan2(norm(sine), dot(a, b));
  if (dot(a, b) >= 0) return rotationBy(angle * unit(sine));
  return rotationBy(angle * perpendicular(a, norm(sine) > 1e-12 ? sine : hinge));
}

Matrix orientationOf(const Matrix& matrix) {
  const double sign = handedness(matrix);
  Vector x = sign * unit(row(matrix, 0));
  Vector y = sign * unit(row(matrix, 1));
  const Vector z = sign * unit(row(matrix, 2));
  if (norm(x) == 0) x = unit(cross(y, z));
  if (norm(x) == 0) return kIdentity;
  if (norm(y) == 0) y = cross(z, x);
  y = perpendicular(x, y);
  return fromRows(x, y, cross(x, y));
}

bool keepsShape(const Matrix& matrix) {
  const double square = dot(row(matrix, 0), row(matrix, 0));
  for (std::size_t i = 0; i < 3; ++i) {
    const Vector axis = row(matrix, i);
    const double fault = std::abs(dot(axis, axis) - square) + std::abs(dot(axis, row(matrix, (i + 1) % 3)));
    if (!(fault < 1e-11 * square)) return false;
  }
  return true;
}

Vector eulerAngles(const Matrix& m, double lockedX) {
  const double cosineY = std::hypot(m[0], m[1]);
  const double x = cosineY > 1e-12 ? std::atan2(m[6], m[10]) : lockedX * kDegree;
  // Z comes from what X leaves over, so that the three stay consistent near gimbal lock.
  const double sine = std::sin(x);
  const double cosine = std::cos(x);
  const double z = std::atan2(sine * m[8] - cosine * m[4], cosine * m[5] - sine * m[9]);
  return {x / kDegree, std::atan2(-m[2], cosineY) / kDegree, z / kDegree};
}

}  // namespace splinebook::kinematics
