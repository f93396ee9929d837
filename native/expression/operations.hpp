#pragma once

#include <cstddef>
#include <span>
#include <string_view>

namespace splinebook {

// An operator or function of the expression language.
struct Operation {
  std::string_view name;
  std::size_t arity;
  double (*apply)(const double* arguments);
};

// The parser reads the names and arities from here, and calls an operation by its index.
std::span<const Operation> operations();

}  // namespace splinebook
