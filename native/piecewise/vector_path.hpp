#pragma once

#include <string_view>
#include <vector>

#include "piecewise/layout.hpp"

namespace splinebook {

struct VectorPath {
  std::string_view name;
  Evaluator evaluate;
};

// The paths that this processor can run, widest last.
const std::vector<VectorPath>& availableVectorPaths();

// The widest one, unless another was selected.
const VectorPath& currentVectorPath();

// Throws std::invalid_argument for a path that is not available.
void selectVectorPath(std::string_view name);

}  // namespace splinebook
