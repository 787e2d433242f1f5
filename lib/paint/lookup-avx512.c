/* 64 pixels a step. Loads and stores are masked, so nothing past a row's end is touched. */
#include "paint/lookup-avx512.h"

#include "config.h"

#ifdef HAVE_AVX512
#include <immintrin.h>

#define AVX512 __attribute__((target("avx512bw,avx512vl,avx512vbmi,bmi2")))

typedef struct {
  __m512i quarters[4];
} Channel;

AVX512 static inline Channel load_channel(const guint8 *bytes) {
  return (Channel){{_mm512_loadu_si512(bytes), _mm512_loadu_si512(bytes + 64), _mm512_loadu_si512(bytes + 128),
                    _mm512_loadu_si512(bytes + 192)}};
}

AVX512 static inline __m512i look_up(const Channel *channel, __m512i indices) {
  return _mm512_mask_blend_epi8(_mm512_movepi8_mask(indices),
                                _mm512_permutex2var_epi8(channel->quarters[0], indices, channel->quarters[1]),
                                _mm512_permutex2var_epi8(channel->quarters[2], indices, channel->quarters[3]));
}

AVX512 static inline __mmask64 first_bits(gsize count) {
  return _bzhi_u64(~0ULL, (guint)MIN(count, 64));
}

AVX512 static void to_rgba(const RaTable *table, RaIndices indices, guint8 *out, gssize stride) {
  const Channel red = load_channel(table->channels[0]), green = load_channel(table->channels[1]);
  const Channel blue = load_channel(table->channels[2]), alpha = load_channel(table->channels[3]);
  /* Interleaving works within lanes of 16 bytes, so the indices are first dealt out to the lanes in fours. */
  const __m512i deal = _mm512_setr_epi32(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
  const guint8 *in = indices.first;
  for (gsize y = 0; y < indices.height; y++, in += indices.stride, out += stride) {
    for (gsize x = 0; x < indices.width; x += 64) {
      __mmask64 mask = first_bits(indices.width - x);
      __m512i dealt = _mm512_permutexvar_epi32(deal, _mm512_maskz_loadu_epi8(mask, in + x));
      __m512i r = look_up(&red, dealt), g = look_up(&green, dealt), b = look_up(&blue, dealt),
              a = look_up(&alpha, dealt);
      __m512i rg[] = {_mm512_unpacklo_epi8(r, g), _mm512_unpackhi_epi8(r, g)},
              ba[] = {_mm512_unpacklo_epi8(b, a), _mm512_unpackhi_epi8(b, a)};
      for (gsize half = 0; half < 2 && mask; half++, mask >>= 32) {
        guint8 *pixels = out + (x + 32 * half) * sizeof(RaPixel);
        _mm512_mask_storeu_epi32(pixels, (__mmask16)mask, _mm512_unpacklo_epi16(rg[half], ba[half]));
        _mm512_mask_storeu_epi32(pixels + 64, (__mmask16)(mask >> 16), _mm512_unpackhi_epi16(rg[half], ba[half]));
      }
    }
  }
}

AVX512 static inline __m256i mean_of_fours(const Channel *channel, __m512i upper, __m512i lower) {
  const __m512i ones = _mm512_set1_epi8(1);
  __m512i sums = _mm512_add_epi16(_mm512_maddubs_epi16(look_up(channel, upper), ones),
                                  _mm512_maddubs_epi16(look_up(channel, lower), ones));
  return _mm512_cvtepi16_epi8(_mm512_srli_epi16(_mm512_add_epi16(sums, _mm512_set1_epi16(2)), 2));
}

AVX512 static void to_i420(const RaTable *table, RaIndices indices, guint8 *const planes[3], const gint strides[3]) {
  const Channel luma = load_channel(table->channels[0]), u = load_channel(table->channels[1]),
                v = load_channel(table->channels[2]);
  for (gssize y = 0; y < (gssize)indices.height; y += 2) {
    const guint8 *in = indices.first + y * indices.stride;
    guint8 *luma_row = planes[0] + y * strides[0], *u_row = planes[1] + y / 2 * strides[1],
           *v_row = planes[2] + y / 2 * strides[2];
    for (gsize x = 0; x < indices.width; x += 64) {
      __mmask64 mask = first_bits(indices.width - x);
      __mmask32 half_mask = (__mmask32)first_bits(MIN(indices.width - x, 64) / 2);
      __m512i upper = _mm512_maskz_loadu_epi8(mask, in + x),
              lower = _mm512_maskz_loadu_epi8(mask, in + indices.stride + x);
      _mm512_mask_storeu_epi8(luma_row + x, mask, look_up(&luma, upper));
      _mm512_mask_storeu_epi8(luma_row + strides[0] + x, mask, look_up(&luma, lower));
      _mm256_mask_storeu_epi8(u_row + x / 2, half_mask, mean_of_fours(&u, upper, lower));
      _mm256_mask_storeu_epi8(v_row + x / 2, half_mask, mean_of_fours(&v, upper, lower));
    }
  }
}

#define TRY(call) (__builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512vl") && ((call), TRUE))
#else
#define TRY(call) FALSE
#endif

gboolean ra_avx512_to_rgba(const RaTable *table, RaIndices indices, guint8 *out, gssize stride) {
  return TRY(to_rgba(table, indices, out, stride));
}

gboolean ra_avx512_to_i420(const RaTable *table, RaIndices indices, guint8 *const planes[3], const gint strides[3]) {
  return TRY(to_i420(table, indices, planes, strides));
}
