// The inner loops of the LSTM. Every variant gives the same integers.
#pragma once
#include <algorithm>
#include <cstdint>
#include <cstring>

#if defined(__SSE2__) && defined(__GNUC__) && !defined(SLT_PLAIN)
#define SLT_X86
#include <immintrin.h>
#define SLT_AVX2 __attribute__((target("avx2")))
#define SLT_ALWAYS __attribute__((always_inline)) inline
#else
#define SLT_ALWAYS inline
#endif

enum { SLT_ONE = 1024, SLT_MOST_OUTPUTS = 512, SLT_WORDS_AT_ONCE = 4 };

// Weights are laid out in blocks of 16 outputs; in a block, each pair of inputs has its 16 pairs of weights.
struct SltLayer {
    const int16_t *weights;
    const float *scales, *biases;
    int outputs, inputs;
};

// Both add to `sums` the products with the inputs from `first` on, of which there are `count`. `four` does so for four
// words, whose values are `stride` apart and whose sums SLT_MOST_OUTPUTS.
struct SltPlain {
    static void one(const SltLayer &layer, int first, int count, const int16_t *values, int32_t *sums) {
        for (int block = 0; block < layer.outputs; block += 16) {
            const int16_t *row = layer.weights + block * layer.inputs + first * 16;
            for (int k = 0; k < count; k += 2, row += 32)
                for (int lane = 0; lane < 16; lane++)
                    sums[block + lane] += row[2 * lane] * values[k] + row[2 * lane + 1] * values[k + 1];
        }
    }

    static void four(const SltLayer &layer, int count, const int16_t *values, int stride, int32_t *sums) {
        for (int word = 0; word < 4; word++) one(layer, 0, count, values + word * stride, sums + word * SLT_MOST_OUTPUTS);
    }
};

#if defined(SLT_X86)
struct SltAvx2 {
    // Each load of weights serves all the WORDS, and each load of values all the BLOCKS.
    template <int WORDS, int BLOCKS>
    SLT_AVX2 static SLT_ALWAYS void tile(const int16_t *row, int inputs, int count, const int16_t *values, int stride,
                                         int32_t *sums) {
        __m256i totals[WORDS][2 * BLOCKS];
        for (int word = 0; word < WORDS; word++)
            for (int half = 0; half < 2 * BLOCKS; half++)
                totals[word][half] = _mm256_loadu_si256((const __m256i *)(sums + word * SLT_MOST_OUTPUTS) + half);
        for (int k = 0; k < count; k += 2, row += 32)
            for (int word = 0; word < WORDS; word++) {
                int32_t pair;
                std::memcpy(&pair, values + word * stride + k, sizeof pair);
                const __m256i pairs = _mm256_set1_epi32(pair);
                for (int half = 0; half < 2 * BLOCKS; half++) {
                    const __m256i weights = _mm256_loadu_si256((const __m256i *)(row + half / 2 * 16 * inputs) + half % 2);
                    totals[word][half] = _mm256_add_epi32(totals[word][half], _mm256_madd_epi16(pairs, weights));
                }
            }
        for (int word = 0; word < WORDS; word++)
            for (int half = 0; half < 2 * BLOCKS; half++)
                _mm256_storeu_si256((__m256i *)(sums + word * SLT_MOST_OUTPUTS) + half, totals[word][half]);
    }

    SLT_AVX2 static void one(const SltLayer &layer, int first, int count, const int16_t *values, int32_t *sums) {
        const int16_t *weights = layer.weights + first * 16;
        int block = 0;
        for (; block + 64 <= layer.outputs; block += 64)
            tile<1, 4>(weights + block * layer.inputs, layer.inputs, count, values, 0, sums + block);
        for (; block < layer.outputs; block += 16)
            tile<1, 1>(weights + block * layer.inputs, layer.inputs, count, values, 0, sums + block);
    }

    SLT_AVX2 static void four(const SltLayer &layer, int count, const int16_t *values, int stride, int32_t *sums) {
        for (int block = 0; block < layer.outputs; block += 16)
            tile<4, 1>(layer.weights + block * layer.inputs, layer.inputs, count, values, stride, sums + block);
    }
};
#endif

// tanh in place, by its continued fraction, to within 0.0001. Two loops, because compilers vectorise neither if joined.
static SLT_ALWAYS void slt_squash(float *values, int count) {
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

static SLT_ALWAYS void slt_scale(const SltLayer &layer, const int32_t *sums, float *__restrict results) {
    for (int k = 0; k < layer.outputs; k++) results[k] = (float)sums[k] * layer.scales[k] + layer.biases[k];
}

// One direction of a layer, over `count` words. The gates come in PyTorch's order, and the three sigmoid ones are halved.
template <class Kernel>
static SLT_ALWAYS void slt_sweep_with(const SltLayer &gates, const int16_t *inputs, int16_t *outputs, int count, int step) {
    const int width = gates.outputs / 4, stride = gates.inputs - width;
    int32_t sums[SLT_WORDS_AT_ONCE * SLT_MOST_OUTPUTS];
    float values[SLT_MOST_OUTPUTS], cells[SLT_MOST_OUTPUTS / 4] = {};
    for (int i = 0; i < count; i++, inputs += step * stride, outputs += step * 2 * width) {
        const int turn = i % SLT_WORDS_AT_ONCE;
        const bool in_four = i - turn + SLT_WORDS_AT_ONCE <= count;
        int32_t *own = sums + turn * SLT_MOST_OUTPUTS;
        for (int word = 0; !turn && word < SLT_WORDS_AT_ONCE; word++)
            std::fill_n(sums + word * SLT_MOST_OUTPUTS, (gates.outputs + 15) & ~15, 0);
        if (!in_four) Kernel::one(gates, 0, stride, inputs, own);
        else if (!turn) Kernel::four(gates, stride, inputs, step * stride, sums);
        if (i) Kernel::one(gates, stride, width, outputs - step * 2 * width, own);
        slt_scale(gates, own, values);
        slt_squash(values, 4 * width);
        for (int k = 0; k < width; k++)
            cells[k] = (cells[k] * (values[width + k] + 1) + values[2 * width + k] * (values[k] + 1)) * 0.5f;
        std::copy_n(cells, width, values);
        slt_squash(values, width);
        for (int k = 0; k < width; k++) outputs[k] = (int16_t)(int)(values[k] * (values[3 * width + k] + 1) * 0.5f * SLT_ONE);
    }
}

#if defined(SLT_X86)
SLT_AVX2 static void slt_sweep_avx2(const SltLayer &gates, const int16_t *inputs, int16_t *outputs, int count, int step) {
    slt_sweep_with<SltAvx2>(gates, inputs, outputs, count, step);
}
#endif

static inline void slt_sweep(const SltLayer &gates, const int16_t *inputs, int16_t *outputs, int count, int step) {
#if defined(SLT_X86)
    if (__builtin_cpu_supports("avx2")) return slt_sweep_avx2(gates, inputs, outputs, count, step);
#endif
    slt_sweep_with<SltPlain>(gates, inputs, outputs, count, step);
}

static inline void slt_apply(const SltLayer &layer, const int16_t *values, float *results) {
    int32_t sums[SLT_MOST_OUTPUTS];
    std::fill_n(sums, (layer.outputs + 15) & ~15, 0);
#if defined(SLT_X86)
    if (__builtin_cpu_supports("avx2")) SltAvx2::one(layer, 0, layer.inputs, values, sums);
    else
#endif
        SltPlain::one(layer, 0, layer.inputs, values, sums);
    slt_scale(layer, sums, results);
}
