#include "expression/operations.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace splinebook {
namespace {

using Arguments = const double*;

double truth(bool condition) { return condition ? 1 : 0; }

// Unlike std::min and std::max, these do not hide a NaN.
double least(double a, double b) { return std::isnan(b) ? b : std::min(a, b); }
double greatest(double a, double b) { return std::isnan(b) ? b : std::max(a, b); }

double smoothstep(double from, double to, double x) {
  if (from == to) return truth(x >= to);
  const double u = std::clamp((x - from) / (to - from), 0.0, 1.0);
  return u * u * (3 - 2 * u);
}

// The finalizer of SplitMix64.
std::uint64_t scramble(std::uint64_t bits) {
  bits += 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

// Value noise: a random number from -1 to 1 at each whole x, joined by a quintic with no jump in
// acceleration.
double noise(double x, double seed) {
  if (std::isnan(seed)) return seed;
  const std::uint64_t stream = scramble(std::bit_cast<std::uint64_t>(seed + 0.0));
  const auto at = [stream](double whole) {
    return static_cast<double>(scramble(stream ^ std::bit_cast<std::uint64_t>(whole + 0.0)) >> 11) * 0x1p-52 -
           1;
  };
  const double whole = std::floor(x);
  const double u = x - whole;
  return std::lerp(at(whole), at(whole + 1), u * u * u * (10 + u * (6 * u - 15)));
}

constexpr Operation kOperations[] = {
    {"+", 2, [](Arguments x) { return x[0] + x[1]; }},
    {"-", 2, [](Arguments x) { return x[0] - x[1]; }},
    {"*", 2, [](Arguments x) { return x[0] * x[1]; }},
    {"/", 2, [](Arguments x) { return x[0] / x[1]; }},
    {"%", 2, [](Arguments x) { return std::fmod(x[0], x[1]); }},
    {"^", 2, [](Arguments x) { return std::pow(x[0], x[1]); }},
    {"<", 2, [](Arguments x) { return truth(x[0] < x[1]); }},
    {"<=", 2, [](Arguments x) { return truth(x[0] <= x[1]); }},
    {">", 2, [](Arguments x) { return truth(x[0] > x[1]); }},
    {">=", 2, [](Arguments x) { return truth(x[0] >= x[1]); }},
    {"==", 2, [](Arguments x) { return truth(x[0] == x[1]); }},
    {"!=", 2, [](Arguments x) { return truth(x[0] != x[1]); }},
    {"&&", 2, [](Arguments x) { return truth(x[0] != 0 && x[1] != 0); }},
    {"||", 2, [](Arguments x) { return truth(x[0] != 0 || x[1] != 0); }},
    {"unary -", 1, [](Arguments x) { return -x[0]; }},
    {"unary +", 1, [](Arguments x) { return x[0]; }},
    {"unary !", 1, [](Arguments x) { return truth(x[0] == 0); }},
    {"?:", 3, [](Arguments x) { return std::isnan(x[0]) ? x[0] : x[x[0] != 0 ? 1 : 2]; }},
    {"sin", 1, [](Arguments x) { return std::sin(x[0]); }},
    {"cos", 1, [](Arguments x) { return std::cos(x[0]); }},
    {"tan", 1, [](Arguments x) { return std::tan(x[0]); }},
    {"asin", 1, [](Arguments x) { return std::asin(x[0]); }},
    {"acos", 1, [](Arguments x) { return std::acos(x[0]); }},
    {"atan", 1, [](Arguments x) { return std::atan(x[0]); }},
    {"sinh", 1, [](Arguments x) { return std::sinh(x[0]); }},
    {"cosh", 1, [](Arguments x) { return std::cosh(x[0]); }},
    {"tanh", 1, [](Arguments x) { return std::tanh(x[0]); }},
    {"asinh", 1, [](Arguments x) { return std::asinh(x[0]); }},
    {"acosh", 1, [](Arguments x) { return std::acosh(x[0]); }},
    {"atanh", 1, [](Arguments x) { return std::atanh(x[0]); }},
    {"sqrt", 1, [](Arguments x) { return std::sqrt(x[0]); }},
    {"cbrt", 1, [](Arguments x) { return std::cbrt(x[0]); }},
    {"exp", 1, [](Arguments x) { return std::exp(x[0]); }},
    {"log", 1, [](Arguments x) { return std::log(x[0]); }},
    {"log2", 1, [](Arguments x) { return std::log2(x[0]); }},
    {"log10", 1, [](Arguments x) { return std::log10(x[0]); }},
    {"abs", 1, [](Arguments x) { return std::abs(x[0]); }},
    {"floor", 1, [](Arguments x) { return std::floor(x[0]); }},
    {"ceil", 1, [](Arguments x) { return std::ceil(x[0]); }},
    {"round", 1, [](Arguments x) { return std::round(x[0]); }},
    {"trunc", 1, [](Arguments x) { return std::trunc(x[0]); }},
    {"sign", 1, [](Arguments x) { return x[0] > 0   ? 1
                                         : x[0] < 0 ? -1
                                                    : x[0]; }},
    {"radians", 1, [](Arguments x) { return x[0] / 180 * std::numbers::pi; }},
    {"degrees", 1, [](Arguments x) { return x[0] / std::numbers::pi * 180; }},
    {"atan2", 2, [](Arguments x) { return std::atan2(x[0], x[1]); }},
    {"pow", 2, [](Arguments x) { return std::pow(x[0], x[1]); }},
    {"hypot", 2, [](Arguments x) { return std::hypot(x[0], x[1]); }},
    {"min", 2, [](Arguments x) { return least(x[0], x[1]); }},
    {"max", 2, [](Arguments x) { return greatest(x[0], x[1]); }},
    {"clamp", 3, [](Arguments x) { return least(greatest(x[0], x[1]), x[2]); }},
    {"lerp", 3, [](Arguments x) { return std::lerp(x[0], x[1], x[2]); }},
    {"smoothstep", 3, [](Arguments x) { return smoothstep(x[0], x[1], x[2]); }},
    {"noise", 2, [](Arguments x) { return noise(x[0], x[1]); }},
};

}  // namespace

std::span<const Operation> operations() { return kOperations; }

}  // namespace splinebook
