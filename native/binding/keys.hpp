#pragma once

#include "animation/action.hpp"
#include "binding/arguments.hpp"

namespace splinebook::binding {

// Six numbers a key: time, value, in type, in slope, out type, out slope.
inline std::vector<Key> unpackKeys(std::span<const double> packed) {
  const auto side = [](double type, double slope) {
    return KeySide{static_cast<Tangent>(integer(type, 0, static_cast<int>(Tangent::Auto))), slope};
  };
  std::vector<Key> keys;
  keys.reserve(packed.size() / 6);
  for (; packed.size() >= 6; packed = packed.subspan(6)) {
    keys.push_back({packed[0], packed[1], side(packed[2], packed[3]), side(packed[4], packed[5])});
  }
  return keys;
}

inline Extrapolation extrapolationOf(const Napi::Value& value) {
  return static_cast<Extrapolation>(integer(number(value), 1, static_cast<int>(Extrapolation::CycleOffset)));
}

inline Napi::Float64Array packKeys(Napi::Env env, std::span<const Key> keys) {
  Napi::Float64Array packed = Napi::Float64Array::New(env, 6 * keys.size());
  double* out = packed.Data();
  for (const auto& [time, value, in, leaving] : keys) {
    const std::array fields{
        time,         value, static_cast<double>(in.type), in.slope, static_cast<double>(leaving.type),
        leaving.slope};
    out = std::ranges::copy(fields, out).out;
  }
  return packed;
}

}  // namespace splinebook::binding
