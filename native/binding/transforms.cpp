#include <algorithm>
#include <climits>

#include "binding/addon.hpp"
#include "binding/arguments.hpp"
#include "scene/node_store.hpp"

namespace splinebook::binding {
namespace {

Matrix matrixOf(std::span<const double> numbers) {
  Matrix matrix;
  std::ranges::copy(numbers, matrix.begin());
  return matrix;
}

Matrix matrixOf(const Napi::Value& value) { return matrixOf(doubles(value, 16)); }

std::span<double> block(std::span<double> all, double slot, std::size_t size) {
  const int last = static_cast<int>(std::min<std::size_t>(all.size() / size, INT_MAX)) - 1;
  return all.subspan(static_cast<std::size_t>(integer(slot, 0, last)) * size, size);
}

void local(const Napi::CallbackInfo& info) {
  std::ranges::copy(localMatrix(doubles(info[0], kNodeFields).data()), doubles(info[1], 16).begin());
}

void placeChain(const Napi::CallbackInfo& info) {
  const std::span<double> fields = doubles(info[0]);
  const std::span<double> worlds = doubles(info[1]);
  const double above = number(info[2]);
  Matrix world = above < 0 ? kIdentity : matrixOf(block(worlds, above, 16));
  for (const double slot : doubles(info[3])) {
    world = multiply(localMatrix(block(fields, slot, kNodeFields).data()), world);
    std::ranges::copy(world, block(worlds, slot, 16).begin());
  }
}

void multiplyMatrices(const Napi::CallbackInfo& info) {
  std::ranges::copy(multiply(matrixOf(info[0]), matrixOf(info[1])), doubles(info[2], 16).begin());
}

Napi::Value invertMatrix(const Napi::CallbackInfo& info) {
  const std::optional<Matrix> inverse = invert(matrixOf(info[0]));
  if (inverse) std::ranges::copy(*inverse, doubles(info[1], 16).begin());
  return Napi::Boolean::New(info.Env(), inverse.has_value());
}

void transform(const Napi::CallbackInfo& info) { transformCvs(matrixOf(info[0]), doubles(info[1])); }

void clusterEffect(const Napi::CallbackInfo& info) {
  const std::span<double> effects = doubles(info[1]);
  const std::size_t size = 4 * effects.size();
  addClusterEffect(matrixOf(info[0]), effects, doubles(info[2], size), doubles(info[3], size));
}

}  // namespace

void exportTransforms(Napi::Env env, Napi::Object exports) {
  exports["localMatrix"] = Napi::Function::New(env, local);
  exports["placeChain"] = Napi::Function::New(env, placeChain);
  exports["multiplyMatrices"] = Napi::Function::New(env, multiplyMatrices);
  exports["invertMatrix"] = Napi::Function::New(env, invertMatrix);
  exports["transformCVs"] = Napi::Function::New(env, transform);
  exports["addClusterEffect"] = Napi::Function::New(env, clusterEffect);
}

}  // namespace splinebook::binding
