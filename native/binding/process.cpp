#include <climits>
#include <future>
#include <thread>
#include <vector>

#include "binding/addon.hpp"
#include "binding/arguments.hpp"
#include "process/descriptors.hpp"
#include "process/interrupt_signal.hpp"

namespace splinebook::binding {
namespace {

int descriptorOf(const Napi::Value& value) { return integer(number(value), 0, INT_MAX); }

Napi::Value capture(const Napi::CallbackInfo& info) {
  const Capture captured = captureDescriptor(descriptorOf(info[0]));
  bufferStdioByLine();
  Napi::Object result = Napi::Object::New(info.Env());
  result["reader"] = captured.reader;
  result["original"] = captured.original;
  return result;
}

void flush(const Napi::CallbackInfo&) { flushStdio(); }

Napi::Value hasInput(const Napi::CallbackInfo& info) {
  const int descriptors[] = {descriptorOf(info[0]), descriptorOf(info[1])};
  return Napi::Boolean::New(info.Env(), awaitInput(descriptors, 0));
}

// Node's own streams would read the data at once; the listener here chooses when to.
void watchInput(const Napi::CallbackInfo& info) {
  std::vector<int> descriptors;
  for (std::size_t i = 1; i < info.Length(); ++i) descriptors.push_back(descriptorOf(info[i]));
  auto listener = Napi::ThreadSafeFunction::New(info.Env(), info[0].As<Napi::Function>(), "watchInput", 0, 1);
  listener.Unref(info.Env());
  std::thread([descriptors, listener] {
    while (awaitInput(descriptors, -1)) {
      const auto called = std::make_shared<std::promise<void>>();
      const napi_status status = listener.BlockingCall([called](Napi::Env, Napi::Function callback) {
        callback.Call({});
        called->set_value();
      });
      if (status != napi_ok) return;
      called->get_future().wait();
    }
  }).detach();
}

Napi::Value routeSignal(const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(), routeInterruptSignal());
}

}  // namespace

void exportProcess(Napi::Env env, Napi::Object exports) {
  exports["captureDescriptor"] = Napi::Function::New(env, capture);
  exports["flushStdio"] = Napi::Function::New(env, flush);
  exports["hasInput"] = Napi::Function::New(env, hasInput);
  exports["watchInput"] = Napi::Function::New(env, watchInput);
  exports["routeInterruptSignal"] = Napi::Function::New(env, routeSignal);
}

}  // namespace splinebook::binding
