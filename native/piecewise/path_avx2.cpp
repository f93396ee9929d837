#include <immintrin.h>

#include "piecewise/evaluator.hpp"

namespace splinebook {
namespace {

struct FourLanes {
  using Vector = __m256d;
  static constexpr std::size_t kWidth = 4;
  static constexpr std::size_t kAlignment = 1;
  static Vector load(const double* from) { return _mm256_loadu_pd(from); }
  static void store(double* to, Vector value) { _mm256_storeu_pd(to, value); }
  static void storePoints(double* to, Vector x, Vector y, Vector z) {
    const Vector xy = _mm256_unpacklo_pd(x, y);       // x0 y0 x2 y2
    const Vector zx = _mm256_blend_pd(z, x, 0b1010);  // z0 x1 z2 x3
    const Vector yz = _mm256_unpackhi_pd(y, z);       // y1 z1 y3 z3
    store(to, _mm256_permute2f128_pd(xy, zx, 0x20));
    store(to + 4, _mm256_blend_pd(yz, xy, 0b1100));
    store(to + 8, _mm256_permute2f128_pd(zx, yz, 0x31));
  }
  static bool allWithin(Vector t, double low, double high) {
    const Vector above = _mm256_cmp_pd(t, _mm256_set1_pd(low), _CMP_GE_OQ);
    const Vector below = _mm256_cmp_pd(t, _mm256_set1_pd(high), _CMP_LT_OQ);
    return _mm256_movemask_pd(_mm256_and_pd(above, below)) == 0xF;
  }
};

}  // namespace

std::size_t evaluateAvx2(const Layout& layout, const double* params, std::size_t count, double* out, Stores) {
  return evaluateWith<FourLanes>(layout, params, count, out);
}

}  // namespace splinebook
