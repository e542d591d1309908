// The inner loops of the LSTM. The portable code and the AVX2 code give the same integers.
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
    SLT_BYTE_ONE = 64,  // the same for a layer of bytes, which reads values from -1 to 1 as 0 to 128
    SLT_MOST_INPUTS = 256,
    SLT_MOST_OUTPUTS = 512,
    SLT_RUN = 64,  // the inputs whose products with bytes are summed in 16 bits
    SLT_WORDS_AT_ONCE = 8,
};

// Weights come in groups of outputs. In a group, each output has four bytes of weights in turn: two wide or four narrow.
struct SltLayer {
    const void *weights;
    const float *scales, *biases;
    int outputs, inputs;
    bool narrow;
};

static inline int slt_group(int outputs) { return outputs % 64 ? 16 : 64; }

// `add` adds to a group's sums its products with `count` values.
struct SltPlain {
    template <int GROUP, class Weight, class Value>
    static SLT_ALWAYS void add(const Weight *weights, const Value *values, int count, int32_t *sums) {
        constexpr int EACH = 4 / sizeof(Weight);
        for (const Value *end = values + count; values < end; values += EACH, weights += GROUP * EACH)
            for (int output = 0; output < GROUP; output++)
                for (int k = 0; k < EACH; k++) sums[output] += weights[output * EACH + k] * values[k];
    }
};

#if defined(SLT_X86)
struct SltAvx2 {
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
};
#endif

// What differs between the two kinds of layer. `squash` is tanh by its continued fraction, for values within REACH.
struct SltWide {
    using Weight = int16_t;
    using Value = int16_t;
    static constexpr float REACH = 4.97f;

    static SLT_ALWAYS Value read(int16_t value) { return value; }

    static SLT_ALWAYS float squash(float x) {  // to within 0.0001
        const float square = x * x;
        return x * (135135 + square * (17325 + square * (378 + square))) /
               (135135 + square * (62370 + square * (3150 + square * 28)));
    }
};

struct SltNarrow {
    using Weight = int8_t;
    using Value = uint8_t;
    static constexpr float REACH = 3.64f;

    static SLT_ALWAYS Value read(int16_t value) {
        constexpr int STEP = SLT_ONE / SLT_BYTE_ONE;
        return (uint16_t)(std::clamp<int16_t>(value, -SLT_ONE, SLT_ONE) + SLT_ONE + STEP / 2) / STEP;
    }

    static SLT_ALWAYS float squash(float x) {  // to within 0.002
        const float square = x * x;
        return x * (945 + square * (105 + square)) / (945 + square * (420 + square * 15));
    }
};

// Two loops, because compilers vectorise neither if they are joined.
template <class Kind>
static SLT_ALWAYS void slt_squash(float *values, int count) {
    for (int k = 0; k < count; k++) {
        const float x = values[k] < Kind::REACH ? values[k] : Kind::REACH;
        values[k] = x > -Kind::REACH ? x : -Kind::REACH;
    }
    for (int k = 0; k < count; k++) values[k] = Kind::squash(values[k]);
}

// Adds to each word's sums its products with `count` of the layer's inputs, from `first` on. The words' values are
// `stride` apart and their sums SLT_MOST_OUTPUTS. One group at a time serves all the words, so its weights stay cached.
template <class Kernel, class Kind>
static SLT_ALWAYS void slt_multiply(const SltLayer &layer, int first, int count, const int16_t *values, int stride,
                                    int words, int32_t *sums) {
    typename Kind::Value read[SLT_WORDS_AT_ONCE][SLT_MOST_INPUTS];
    for (int word = 0; word < words; word++)
        for (int k = 0; k < count; k++) read[word][k] = Kind::read(values[word * stride + k]);
    const int group = slt_group(layer.outputs);
    const auto *weights = static_cast<const typename Kind::Weight *>(layer.weights) + first * group;
    for (int output = 0; output < layer.outputs; output += group, weights += group * layer.inputs)
        for (int word = 0; word < words; word++) {
            int32_t *own = sums + word * SLT_MOST_OUTPUTS + output;
            if (group == 64) Kernel::template add<64>(weights, read[word], count, own);
            else Kernel::template add<16>(weights, read[word], count, own);
        }
}

static SLT_ALWAYS void slt_scale(const SltLayer &layer, const int32_t *sums, float *__restrict results) {
    const float *__restrict scales = layer.scales, *__restrict biases = layer.biases;
    for (int k = 0; k < layer.outputs; k++) results[k] = (float)sums[k] * scales[k] + biases[k];
}

static SLT_ALWAYS void slt_clear(const SltLayer &layer, int words, int32_t *sums) {
    for (int word = 0; word < words; word++)
        for (int k = 0; k < layer.outputs; k += 16) std::memset(sums + word * SLT_MOST_OUTPUTS + k, 0, 16 * sizeof *sums);
}

// A layer's results for `count` words, whose values are `stride` apart and whose results follow each other.
struct SltApply {
    template <class Kernel, class Kind>
    static SLT_ALWAYS void run(const SltLayer &layer, const int16_t *values, int stride, int count, float *results) {
        alignas(32) int32_t sums[SLT_WORDS_AT_ONCE * SLT_MOST_OUTPUTS];
        for (int first = 0; first < count; first += SLT_WORDS_AT_ONCE) {
            const int words = std::min<int>(count - first, SLT_WORDS_AT_ONCE);
            slt_clear(layer, words, sums);
            slt_multiply<Kernel, Kind>(layer, 0, layer.inputs, values + first * stride, stride, words, sums);
            for (int word = 0; word < words; word++, results += layer.outputs)
                slt_scale(layer, sums + word * SLT_MOST_OUTPUTS, results);
        }
    }
};

// One direction of a layer, over `count` words. The gates come in PyTorch's order, and the three sigmoid ones are halved.
struct SltSweep {
    template <class Kernel, class Kind>
    static SLT_ALWAYS void run(const SltLayer &gates, const int16_t *inputs, int16_t *outputs, int count, int step) {
        // Where the compiler knows the sizes, it unrolls the short loops. These are the screen's and the detector's.
        const auto sized = [&](int outputs, int inputs) {
            return SltLayer{gates.weights, gates.scales, gates.biases, outputs, inputs, gates.narrow};
        };
        if (gates.outputs == 64 && gates.inputs == 32) sweep<Kernel, Kind>(sized(64, 32), inputs, outputs, count, step);
        else if (gates.outputs == 256) sweep<Kernel, Kind>(sized(256, gates.inputs), inputs, outputs, count, step);
        else sweep<Kernel, Kind>(gates, inputs, outputs, count, step);
    }

    template <class Kernel, class Kind>
    static SLT_ALWAYS void sweep(const SltLayer gates, const int16_t *inputs, int16_t *outputs, int count, int step) {
        static const int16_t first_state[SLT_MOST_OUTPUTS / 4] = {};
        const int width = gates.outputs / 4, stride = gates.inputs - width;
        alignas(32) int32_t sums[SLT_WORDS_AT_ONCE * SLT_MOST_OUTPUTS];
        alignas(32) float values[SLT_MOST_OUTPUTS], cells[SLT_MOST_OUTPUTS / 4];
        std::fill_n(cells, width, 0);
        for (int i = 0; i < count; i++, inputs += step * stride, outputs += step * 2 * width) {
            if (i % SLT_WORDS_AT_ONCE == 0) {
                const int words = std::min<int>(count - i, SLT_WORDS_AT_ONCE);
                slt_clear(gates, words, sums);
                slt_multiply<Kernel, Kind>(gates, 0, stride, inputs, step * stride, words, sums);
            }
            int32_t *own = sums + i % SLT_WORDS_AT_ONCE * SLT_MOST_OUTPUTS;
            slt_multiply<Kernel, Kind>(gates, stride, width, i ? outputs - step * 2 * width : first_state, 0, 1, own);
            slt_scale(gates, own, values);
            slt_squash<Kind>(values, 4 * width);
            for (int k = 0; k < width; k++)
                values[k] = cells[k] = (cells[k] * (values[width + k] + 1) + values[2 * width + k] * (values[k] + 1)) * 0.5f;
            slt_squash<Kind>(values, width);
            for (int k = 0; k < width; k++) outputs[k] = (int16_t)(int)(values[k] * (values[3 * width + k] + 1) * 0.5f * SLT_ONE);
        }
    }
};

#if defined(SLT_X86)
template <class Job, class Kind, class... Arguments>
SLT_AVX2 static void slt_run_avx2(const SltLayer &layer, Arguments... arguments) {
    Job::template run<SltAvx2, Kind>(layer, arguments...);
}
#endif

template <class Job, class... Arguments>
static inline void slt_run(const SltLayer &layer, Arguments... arguments) {
#if defined(SLT_X86)
    if (__builtin_cpu_supports("avx2"))
        return layer.narrow ? slt_run_avx2<Job, SltNarrow>(layer, arguments...) : slt_run_avx2<Job, SltWide>(layer, arguments...);
#endif
    if (layer.narrow) Job::template run<SltPlain, SltNarrow>(layer, arguments...);
    else Job::template run<SltPlain, SltWide>(layer, arguments...);
}
