#include "binding/compiled.hpp"
#include "geometry/basis.hpp"
#include "geometry/curve.hpp"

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

void sampleBasis(const Napi::CallbackInfo& info) {
  const std::span<double> params = doubles(info[1]);
  sampleBasisFunction(doubles(info[0]), params, doubles(info[2], params.size()).data());
}

}  // namespace

void exportGeometry(Napi::Env env, Napi::Object exports) {
  exports["CompiledCurve"] = CompiledCurve::define(env);
  exports["sampleBasisFunction"] = Napi::Function::New(env, sampleBasis);
}

}  // namespace splinebook::binding
