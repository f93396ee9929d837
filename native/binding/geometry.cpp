#include <algorithm>

#include "binding/compiled.hpp"
#include "geometry/basis.hpp"
#include "geometry/curve.hpp"
#include "geometry/transform.hpp"

namespace splinebook::binding {
namespace {

class CompiledCurve : public Compiled<CompiledCurve, Curve> {
 public:
  explicit CompiledCurve(const Napi::CallbackInfo& info) : Compiled(info) {
    adopt(info.Env(),
          std::make_unique<Curve>(integer(number(info[0]), 1, kMaxDegree), doubles(info[1]), doubles(info[2]),
                                  info[3].As<Napi::Boolean>().Value(), cancellationOf(info.Env())));
  }

  static Napi::Function define(Napi::Env env) {
    return DefineClass(env, "CompiledCurve",
                       {InstanceMethod("sample", &CompiledCurve::sample),
                        InstanceMethod("sampleEvenly", &CompiledCurve::sampleEvenly),
                        InstanceMethod("derivatives", &CompiledCurve::derivatives),
                        InstanceMethod("dispose", &CompiledCurve::dispose)});
  }

 private:
  Napi::Value sample(const Napi::CallbackInfo& info) { return sampleInto(info, 3); }

  void sampleEvenly(const Napi::CallbackInfo& info) {
    const std::span<double> out = doubles(info[0]);
    form().sampleEvenly(out.size() / 3, out.data(), cancellationOf(info.Env()));
  }

  Napi::Value derivatives(const Napi::CallbackInfo& info) {
    const auto order = static_cast<std::size_t>(integer(number(info[1]), 0, kMaxDerivativeOrder));
    double* out = doubles(info[2], 3 * (order + 1)).data();
    return refusedIndex(info.Env(), form().derivatives(number(info[0]), order, out));
  }
};

Matrix matrixOf(const Napi::Value& value) {
  Matrix matrix;
  std::ranges::copy(doubles(value, matrix.size()), matrix.begin());
  return matrix;
}

void sampleBasis(const Napi::CallbackInfo& info) {
  const std::span<double> params = doubles(info[1]);
  sampleBasisFunction(doubles(info[0]), params, doubles(info[2], params.size()).data());
}

void compose(const Napi::CallbackInfo& info) {
  std::ranges::copy(composeTransforms(doubles(info[0])), doubles(info[1], 16).begin());
}

Napi::Value invertMatrix(const Napi::CallbackInfo& info) {
  const std::optional<Matrix> inverse = invert(matrixOf(info[0]));
  if (inverse) std::ranges::copy(*inverse, doubles(info[1], 16).begin());
  return Napi::Boolean::New(info.Env(), inverse.has_value());
}

void transform(const Napi::CallbackInfo& info) { transformCvs(matrixOf(info[0]), doubles(info[1])); }

}  // namespace

void exportGeometry(Napi::Env env, Napi::Object exports) {
  exports["CompiledCurve"] = CompiledCurve::define(env);
  exports["sampleBasisFunction"] = Napi::Function::New(env, sampleBasis);
  exports["composeTransforms"] = Napi::Function::New(env, compose);
  exports["invertMatrix"] = Napi::Function::New(env, invertMatrix);
  exports["transformCVs"] = Napi::Function::New(env, transform);
}

}  // namespace splinebook::binding
