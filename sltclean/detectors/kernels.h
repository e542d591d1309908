// The arithmetic of the LSTM, in portable code and in AVX2. Both give the same integers.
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

enum {
    SLT_ONE = 1024,  // a value of 1 as an integer
    SLT_BYTE_ONE = 64,  // the same for a narrow layer, which reads values from -1 to 1 as 0 to 128
    SLT_BYTE_SHIFT = 4,  // from the one to the other
    SLT_MOST_INPUTS = 256,
    SLT_MOST_OUTPUTS = 512,
    SLT_RUN = 64,  // the inputs whose products with narrow weights are summed in 16 bits
};

// The two kinds of layer. `squash` is tanh in place, by its continued fraction, for one value or several within REACH.
struct SltWide {
    using Weight = int16_t;
    using Value = int16_t;
    static constexpr float REACH = 4.97f;

    template <class Floats>
    static SLT_ALWAYS void squash(Floats &x) {  // to within 0.0001
        const Floats square = x * x;
        x = x * (135135 + square * (17325 + square * (378 + square))) /
            (135135 + square * (62370 + square * (3150 + square * 28)));
    }
};

struct SltNarrow {
    using Weight = int8_t;
    using Value = uint8_t;
    static constexpr float REACH = 3.64f;

    template <class Floats>
    static SLT_ALWAYS void squash(Floats &x) {  // to within 0.002
        const Floats square = x * x;
        x = x * (945 + square * (105 + square)) / (945 + square * (420 + square * 15));
    }
};

// The sums of the four gates, `width` apart in PyTorch's order, with their scales and biases. The sigmoid ones are halved.
struct SltGates {
    const int32_t *sums;
    const float *scales, *biases;
    int width;
};

struct SltPlain {
    static void read(const int16_t *values, int count, int16_t *into) { std::copy_n(values, count, into); }

    static void read(const int16_t *values, int count, uint8_t *into) {
        for (int k = 0; k < count; k++)
            into[k] = (std::clamp<int>(values[k], -SLT_ONE, SLT_ONE) + SLT_ONE + (1 << SLT_BYTE_SHIFT) / 2) >> SLT_BYTE_SHIFT;
    }

    // With groups of one output, the weights are plain rows, which compilers vectorise well.
    static constexpr int SMALL_GROUP = 1, LARGE_GROUP = 1;

    // Adds to the sums of a group of outputs their products with `count` values.
    template <int GROUP, class Weight, class Value>
    static void add(const Weight *weights, const Value *values, size_t count, int32_t *sums) {
        int32_t total = 0;
        for (size_t k = 0; k < count; k++) total += (int16_t)weights[k] * (int16_t)values[k];
        *sums += total;
    }

    // Two loops, because compilers vectorise neither if they are joined.
    template <class Kind>
    static void squash(float *values, size_t count) {
        for (size_t k = 0; k < count; k++) {
            const float x = values[k] < Kind::REACH ? values[k] : Kind::REACH;
            values[k] = x > -Kind::REACH ? x : -Kind::REACH;
        }
        for (size_t k = 0; k < count; k++) Kind::squash(values[k]);
    }

    // One word's step from its gates to the cells and the outputs.
    template <class Kind>
    static void step(const SltGates gates, float *cells, int16_t *outputs) {
        const size_t width = gates.width;
        float open[SLT_MOST_OUTPUTS];
        for (size_t k = 0; k < 4 * width; k++) open[k] = (float)gates.sums[k] * gates.scales[k] + gates.biases[k];
        squash<Kind>(open, 4 * width);
        for (size_t k = 0; k < width; k++)
            open[k] = cells[k] = (cells[k] * (open[width + k] + 1) + open[2 * width + k] * (open[k] + 1)) * 0.5f;
        squash<Kind>(open, width);
        for (size_t k = 0; k < width; k++) outputs[k] = (int16_t)(int)(open[k] * (open[3 * width + k] + 1) * (0.5f * SLT_ONE));
    }
};

#if defined(SLT_X86)
// Counts of values and of cells are multiples of 8.
struct SltAvx2 {
    static constexpr int SMALL_GROUP = 16, LARGE_GROUP = 64;

    // With these types, unlike with __m256i, GCC keeps each total in one register.
    typedef uint16_t Shorts __attribute__((vector_size(32)));
    typedef uint32_t Ints __attribute__((vector_size(32)));

    SLT_AVX2 static SLT_ALWAYS __m256i load(const void *place) { return _mm256_loadu_si256((const __m256i *)place); }

    SLT_AVX2 static SLT_ALWAYS __m256i spread(const void *place) {
        int32_t four_bytes;
        std::memcpy(&four_bytes, place, sizeof four_bytes);
        return _mm256_set1_epi32(four_bytes);
    }

    SLT_AVX2 static SLT_ALWAYS void add_to(int32_t *sums, __m256i more) {
        _mm256_storeu_si256((__m256i *)sums, _mm256_add_epi32(load(sums), more));
    }

    static void read(const int16_t *values, int count, int16_t *into) { SltPlain::read(values, count, into); }

    SLT_AVX2 static void read(const int16_t *values, int count, uint8_t *into) {
        for (const int16_t *end = values + count; values < end; values += 8, into += 8) {
            __m128i eight = _mm_min_epi16(_mm_loadu_si128((const __m128i *)values), _mm_set1_epi16(SLT_ONE));
            eight = _mm_srai_epi16(_mm_add_epi16(eight, _mm_set1_epi16(SLT_ONE + (1 << SLT_BYTE_SHIFT) / 2)), SLT_BYTE_SHIFT);
            _mm_storel_epi64((__m128i *)into, _mm_packus_epi16(eight, eight));
        }
    }

    template <int GROUP>
    SLT_AVX2 static void add(const int16_t *weights, const int16_t *values, int count, int32_t *sums) {
        Ints totals[GROUP / 8] = {};
        for (const int16_t *end = values + count; values < end; values += 2, weights += 2 * GROUP)
            for (int k = 0; k < GROUP / 8; k++) totals[k] += (Ints)_mm256_madd_epi16(spread(values), load(weights + 16 * k));
        for (int k = 0; k < GROUP / 8; k++) add_to(sums + 8 * k, (__m256i)totals[k]);
    }

    template <int GROUP>
    SLT_AVX2 static void add(const int8_t *weights, const uint8_t *values, int count, int32_t *sums) {
        for (; count > 0; count -= SLT_RUN) {
            Shorts totals[GROUP / 8] = {};
            const uint8_t *end = values + std::min<int>(count, SLT_RUN);
            do {
                for (int k = 0; k < GROUP / 8; k++)
                    totals[k] += (Shorts)_mm256_maddubs_epi16(spread(values), load(weights + 32 * k));
                values += 4, weights += 4 * GROUP;
            } while (values < end);
            for (int k = 0; k < GROUP / 8; k++) add_to(sums + 8 * k, _mm256_madd_epi16((__m256i)totals[k], _mm256_set1_epi16(1)));
        }
    }

    template <class Kind>
    SLT_AVX2 static SLT_ALWAYS __m256 squashed(__m256 x) {
        x = _mm256_max_ps(_mm256_min_ps(x, _mm256_set1_ps(Kind::REACH)), _mm256_set1_ps(-Kind::REACH));
        Kind::squash(x);
        return x;
    }

    template <class Kind>
    SLT_AVX2 static SLT_ALWAYS __m256 opened(const SltGates &gates, int at) {
        const __m256 sums = _mm256_cvtepi32_ps(load(gates.sums + at));
        return squashed<Kind>(sums * _mm256_loadu_ps(gates.scales + at) + _mm256_loadu_ps(gates.biases + at));
    }

    // Two loops, so that the processor can work on one cell's division while it waits for another's.
    template <class Kind>
    SLT_AVX2 static void step(const SltGates gates, float *cells, int16_t *outputs) {
        const int width = gates.width;
        for (int k = 0; k < width; k += 8) {
            const __m256 kept = _mm256_loadu_ps(cells + k) * (opened<Kind>(gates, width + k) + 1);
            _mm256_storeu_ps(cells + k, (kept + opened<Kind>(gates, 2 * width + k) * (opened<Kind>(gates, k) + 1)) * 0.5f);
        }
        for (int k = 0; k < width; k += 8) {
            const __m256 shown = squashed<Kind>(_mm256_loadu_ps(cells + k)) * (opened<Kind>(gates, 3 * width + k) + 1);
            const __m256i whole = _mm256_cvttps_epi32(shown * (0.5f * SLT_ONE));
            _mm_storeu_si128((__m128i *)(outputs + k), _mm_packs_epi32(_mm256_castsi256_si128(whole), _mm256_extracti128_si256(whole, 1)));
        }
    }
};
#endif
