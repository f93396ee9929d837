#include "animation/euler_filter.hpp"
#include "animation/fitting.hpp"
#include "animation/reduction.hpp"
#include "binding/addon.hpp"
#include "binding/keys.hpp"

namespace splinebook::binding {
namespace {

Napi::Value reduce(const Napi::CallbackInfo& info) {
  std::vector<Key> keys = unpackKeys(doubles(info[0]));
  resolveSlopes(keys);
  const Reduction reduction = reduceKeys(keys, doubles(info[1]), number(info[2]), cancellationOf(info.Env()));
  Napi::Object result = Napi::Object::New(info.Env());
  result["keys"] = packKeys(info.Env(), reduction.keys);
  result["error"] = reduction.error;
  return result;
}

Napi::Value fit(const Napi::CallbackInfo& info) {
  const Sampler sample = [&](std::span<const double> times) {
    Napi::Float64Array given = Napi::Float64Array::New(info.Env(), times.size());
    std::ranges::copy(times, given.Data());
    const std::span<double> values = doubles(info[0].As<Napi::Function>().Call({given}));
    return std::vector<double>(values.begin(), values.end());
  };
  const auto mostKeys = static_cast<std::size_t>(integer(number(info[3]), 0, 1 << 30));
  const auto keys = fitKeys(sample, doubles(info[1]), number(info[2]), mostKeys, cancellationOf(info.Env()));
  return keys ? packKeys(info.Env(), *keys) : info.Env().Null();
}

void filterEuler(const Napi::CallbackInfo& info) {
  const std::span<double> mirrored = doubles(info[1]);
  filterEulerAngles(doubles(info[0], 3 * mirrored.size()), mirrored);
}

}  // namespace

void exportKeyTools(Napi::Env env, Napi::Object exports) {
  exports["reduceKeys"] = Napi::Function::New(env, reduce);
  exports["fitKeys"] = Napi::Function::New(env, fit);
  exports["filterEulerAngles"] = Napi::Function::New(env, filterEuler);
}

}  // namespace splinebook::binding
