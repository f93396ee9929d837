#include "animation/motion_action.hpp"
#include "binding/compiled.hpp"
#include "binding/keys.hpp"
#include "geometry/basis.hpp"
#include "geometry/curve.hpp"
#include "kinematics/spline_chain.hpp"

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
                        InstanceMethod("length", &CompiledCurve::length),
                        InstanceMethod("sampleMotion", &CompiledCurve::sampleMotion),
                        InstanceMethod("convertPosition", &CompiledCurve::convertPosition),
                        InstanceMethod("dispose", &CompiledCurve::disposeWithPath)});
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

  Napi::Value length(const Napi::CallbackInfo& info) {
    return Napi::Number::New(info.Env(), path(info.Env()).length());
  }

  void sampleMotion(const Napi::CallbackInfo& info) {
    const MotionAction motion(extrapolationOf(info[0]), extrapolationOf(info[1]));
    const int order = integer(number(info[2]), 0, 2);
    const std::span<const double> percents = doubles(info[3]);
    double* out = doubles(info[4], 3 * percents.size()).data();
    const Path& measured = path(info.Env());
    const Cancellation& cancellation = cancellationOf(info.Env());
    for (const double percent : percents) {
      cancellation.throwIfRequested();
      out = std::ranges::copy(motion.at(measured, percent, order), out).out;
    }
  }

  Napi::Value convertPosition(const Napi::CallbackInfo& info) {
    const auto convert = info[1].As<Napi::Boolean>().Value() ? kinematics::distanceOf : kinematics::paramOf;
    return Napi::Number::New(info.Env(), convert(path(info.Env()), number(info[0])));
  }

  void disposeWithPath(const Napi::CallbackInfo& info) {
    path_.reset();
    dispose(info);
  }

  const Path& path(Napi::Env env) {
    if (!path_) path_ = std::make_unique<Path>(form(), cancellationOf(env));
    return *path_;
  }

  std::unique_ptr<Path> path_;  // Most curves are never measured.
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
