#include <immintrin.h>

#include "piecewise/evaluator.hpp"

namespace splinebook {
namespace {

template <Stores kStores>
struct EightLanes {
  using Vector = __m512d;
  static constexpr std::size_t kWidth = 8;
  static constexpr std::size_t kAlignment = kStores == Stores::Streaming ? sizeof(Vector) : 1;
  static Vector load(const double* from) { return _mm512_loadu_pd(from); }
  static void store(double* to, Vector value) {
    if constexpr (kStores == Stores::Streaming) {
      _mm512_stream_pd(to, value);
    } else {
      _mm512_storeu_pd(to, value);
    }
  }
  static void storePoints(double* to, Vector x, Vector y, Vector z) {
    // An index picks a lane of x (0 to 7) or of y (8 to 15); under the mask it picks a lane of z.
    const auto weave = [&](__m512i lanes, __mmask8 fromZ) {
      return _mm512_mask_permutexvar_pd(_mm512_permutex2var_pd(x, lanes, y), fromZ, lanes, z);
    };
    store(to, weave(_mm512_setr_epi64(0, 8, 0, 1, 9, 1, 2, 10), 0b00100100));
    store(to + 8, weave(_mm512_setr_epi64(2, 3, 11, 3, 4, 12, 4, 5), 0b01001001));
    store(to + 16, weave(_mm512_setr_epi64(13, 5, 6, 14, 6, 7, 15, 7), 0b10010010));
  }
  static bool allWithin(Vector t, double low, double high) {
    const __mmask8 above = _mm512_cmp_pd_mask(t, _mm512_set1_pd(low), _CMP_GE_OQ);
    return _mm512_mask_cmp_pd_mask(above, t, _mm512_set1_pd(high), _CMP_LT_OQ) == 0xFF;
  }
};

}  // namespace

std::size_t evaluateAvx512(const Layout& layout, const double* params, std::size_t count, double* out,
                           Stores stores) {
  if (stores == Stores::Cached) return evaluateWith<EightLanes<Stores::Cached>>(layout, params, count, out);
  const std::size_t done = evaluateWith<EightLanes<Stores::Streaming>>(layout, params, count, out);
  _mm_sfence();
  return done;
}

}  // namespace splinebook
