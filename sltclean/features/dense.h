// The two inner loops of the LSTM. Every variant of the product gives the same integers.
#pragma once
#include <cstdint>
#include <cstring>

#if defined(__SSE2__) && defined(__GNUC__) && !defined(SLT_PLAIN)
#define SLT_X86
#include <immintrin.h>
#endif

// Weights are laid out in blocks of 16 outputs; in a block, each pair of inputs has its 16 pairs of weights.
static inline void slt_multiply_plain(const int16_t *weights, int outputs, int inputs, const int16_t *values, float *sums) {
    for (int block = 0; block < outputs; block += 16) {
        int32_t totals[16] = {};
        for (int k = 0; k < inputs; k += 2, weights += 32)
            for (int lane = 0; lane < 16; lane++)
                totals[lane] += weights[2 * lane] * values[k] + weights[2 * lane + 1] * values[k + 1];
        for (int lane = 0; lane < 16; lane++) sums[block + lane] = (float)totals[lane];
    }
}

#if defined(SLT_X86)
__attribute__((target("avx2"))) static void slt_multiply_avx2(const int16_t *weights, int outputs, int inputs,
                                                              const int16_t *values, float *sums) {
    const __m256i *row = reinterpret_cast<const __m256i *>(weights);
    for (int block = 0; block < outputs; block += 16) {
        __m256i low = _mm256_setzero_si256(), high = low;
        for (int k = 0; k < inputs; k += 2, row += 2) {
            int32_t pair;
            std::memcpy(&pair, values + k, sizeof pair);
            const __m256i pairs = _mm256_set1_epi32(pair);
            low = _mm256_add_epi32(low, _mm256_madd_epi16(pairs, _mm256_loadu_si256(row)));
            high = _mm256_add_epi32(high, _mm256_madd_epi16(pairs, _mm256_loadu_si256(row + 1)));
        }
        _mm256_storeu_ps(sums + block, _mm256_cvtepi32_ps(low));
        _mm256_storeu_ps(sums + block + 8, _mm256_cvtepi32_ps(high));
    }
}
#endif

static inline void slt_multiply(const int16_t *weights, int outputs, int inputs, const int16_t *values, float *sums) {
#if defined(SLT_X86)
    if (__builtin_cpu_supports("avx2")) return slt_multiply_avx2(weights, outputs, inputs, values, sums);
#endif
    slt_multiply_plain(weights, outputs, inputs, values, sums);
}

// tanh in place, by its continued fraction, to within 0.0001. Two loops, because compilers vectorise neither if joined.
static inline void slt_squash(float *values, int count) {
    for (int k = 0; k < count; k++) {
        const float x = values[k] < 4.97f ? values[k] : 4.97f;
        values[k] = x > -4.97f ? x : -4.97f;
    }
    for (int k = 0; k < count; k++) {
        const float x = values[k], square = x * x;
        values[k] = x * (135135 + square * (17325 + square * (378 + square))) /
                    (135135 + square * (62370 + square * (3150 + square * 28)));
    }
}
