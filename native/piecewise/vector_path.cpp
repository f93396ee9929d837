#include "piecewise/vector_path.hpp"

#include <atomic>
#include <stdexcept>
#include <string>

namespace splinebook {
namespace {

std::atomic<const VectorPath*>& selection() {
  static std::atomic<const VectorPath*> selected{&availableVectorPaths().back()};
  return selected;
}

}  // namespace

const std::vector<VectorPath>& availableVectorPaths() {
  static const std::vector<VectorPath> paths = [] {
    std::vector<VectorPath> found{{"scalar", evaluateScalar}, {"simd128", evaluateSimd128}};
#ifdef SPLINEBOOK_X86
    if (__builtin_cpu_supports("avx2")) found.push_back({"avx2", evaluateAvx2});
    if (__builtin_cpu_supports("avx512f")) found.push_back({"avx512", evaluateAvx512});
#endif
    return found;
  }();
  return paths;
}

const VectorPath& currentVectorPath() { return *selection().load(std::memory_order_relaxed); }

void selectVectorPath(std::string_view name) {
  for (const VectorPath& path : availableVectorPaths()) {
    if (path.name == name) return selection().store(&path, std::memory_order_relaxed);
  }
  throw std::invalid_argument("this processor has no vector path named " + std::string(name));
}

}  // namespace splinebook
