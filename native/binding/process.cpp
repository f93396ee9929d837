#include <chrono>
#include <climits>
#include <future>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "binding/addon.hpp"
#include "binding/arguments.hpp"
#include "process/descriptors.hpp"
#include "process/interrupt_signal.hpp"
#include "process/listener.hpp"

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

// The watching thread outlives the JavaScript thread, and must not call into it once that has gone.
struct Watch {
  std::mutex mutex;
  bool closed = false;
};

// Node's own streams would read the data at once; the listener here chooses when to.
void watchInput(const Napi::CallbackInfo& info) {
  std::vector<int> descriptors;
  for (std::size_t i = 1; i < info.Length(); ++i) descriptors.push_back(descriptorOf(info[i]));
  const auto watch = std::make_shared<Watch>();
  auto listener = Napi::ThreadSafeFunction::New(info.Env(), info[0].As<Napi::Function>(), "watchInput", 0, 1,
                                                [watch](Napi::Env) {
                                                  const std::scoped_lock lock(watch->mutex);
                                                  watch->closed = true;
                                                });
  listener.Unref(info.Env());
  std::thread([descriptors, listener, watch] {
    while (awaitInput(descriptors, -1)) {
      const auto taken = std::make_shared<std::promise<bool>>();
      const auto call = [taken](Napi::Env, Napi::Function callback) {
        taken->set_value(callback.Call({}).ToBoolean());
      };
      {
        const std::scoped_lock lock(watch->mutex);
        if (watch->closed || listener.NonBlockingCall(call) != napi_ok) return;
      }
      if (!taken->get_future().get()) std::this_thread::sleep_for(std::chrono::milliseconds(2));
    }
  }).detach();
}

Napi::Value routeSignal(const Napi::CallbackInfo& info) {
  return Napi::Number::New(info.Env(), routeInterruptSignal());
}

Napi::Value listenOnPort(const Napi::CallbackInfo& info) {
  const auto port = static_cast<std::uint16_t>(integer(number(info[1]), 0, UINT16_MAX));
  return Napi::Number::New(info.Env(), listenOn(info[0].As<Napi::String>().Utf8Value(), port));
}

}  // namespace

void exportProcess(Napi::Env env, Napi::Object exports) {
  exports["captureDescriptor"] = Napi::Function::New(env, capture);
  exports["flushStdio"] = Napi::Function::New(env, flush);
  exports["hasInput"] = Napi::Function::New(env, hasInput);
  exports["watchInput"] = Napi::Function::New(env, watchInput);
  exports["listenOn"] = Napi::Function::New(env, listenOnPort);
  exports["routeInterruptSignal"] = Napi::Function::New(env, routeSignal);
}

}  // namespace splinebook::binding
