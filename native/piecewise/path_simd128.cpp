#include "piecewise/evaluator.hpp"

namespace splinebook {
namespace {

// The compiler's own vectors: SSE2 on x86-64, NEON on ARM.
struct TwoLanes {
  using Vector = double __attribute__((vector_size(16)));
  static constexpr std::size_t kWidth = 2;
  static constexpr std::size_t kAlignment = 1;
  static Vector load(const double* from) { return Vector{from[0], from[1]}; }
  static void store(double* to, Vector value) { __builtin_memcpy(to, &value, sizeof value); }
  static void storePoints(double* to, Vector x, Vector y, Vector z) {
    store(to, Vector{x[0], y[0]});
    store(to + 2, Vector{z[0], x[1]});
    store(to + 4, Vector{y[1], z[1]});
  }
  static bool allWithin(Vector t, double low, double high) {
    const auto within = (t >= low) & (t < high);
    return (within[0] & within[1]) != 0;
  }
};

}  // namespace

std::size_t evaluateSimd128(const Layout& layout, const double* params, std::size_t count, double* out,
                            Stores) {
  return evaluateWith<TwoLanes>(layout, params, count, out);
}

}  // namespace splinebook
