#pragma once

#include <napi.h>

#include <memory>

#include "animation/action.hpp"

namespace splinebook::binding {

// A share in a CompiledAction's form, which outlasts its disposal.
std::shared_ptr<const Action> actionOf(const Napi::Value& value);

}  // namespace splinebook::binding
