// The LSTM's layers, run by whichever kernel the processor has.
#pragma once
#include "kernels.h"

enum { SLT_WORDS_AT_ONCE = 8 };

// Weights come in groups of outputs. In a group, each output has four bytes of weights in turn: two wide or four narrow.
struct SltLayer {
    const void *weights;
    const float *scales, *biases;
    int outputs, inputs;
    bool narrow;
};

template <class Kernel>
static inline int slt_group_in(int outputs) { return outputs % Kernel::LARGE_GROUP ? Kernel::SMALL_GROUP : Kernel::LARGE_GROUP; }

static inline int slt_group(int outputs) {
#if defined(SLT_X86)
    if (__builtin_cpu_supports("avx2")) return slt_group_in<SltAvx2>(outputs);
#endif
    return slt_group_in<SltPlain>(outputs);
}

// Adds to each word's sums its products with `count` of the layer's inputs, from `first` on. The words' values are
// `stride` apart and their sums SLT_MOST_OUTPUTS. One group at a time serves all the words, so its weights stay cached.
template <class Kernel, class Kind>
static SLT_ALWAYS void slt_multiply(const SltLayer &layer, int first, int count, const int16_t *values, int stride,
                                    int words, int32_t *sums) {
    typename Kind::Value read[SLT_WORDS_AT_ONCE][SLT_MOST_INPUTS];
    for (int word = 0; word < words; word++) Kernel::read(values + word * stride, count, read[word]);
    const int group = slt_group_in<Kernel>(layer.outputs);
    const auto *weights = static_cast<const typename Kind::Weight *>(layer.weights) + first * group;
    for (int output = 0; output < layer.outputs; output += group, weights += group * layer.inputs)
        for (int word = 0; word < words; word++) {
            int32_t *own = sums + word * SLT_MOST_OUTPUTS + output;
            if (group == Kernel::LARGE_GROUP) Kernel::template add<Kernel::LARGE_GROUP>(weights, read[word], count, own);
            else Kernel::template add<Kernel::SMALL_GROUP>(weights, read[word], count, own);
        }
}

static SLT_ALWAYS void slt_clear(const SltLayer &layer, int words, int32_t *sums) {
    for (int word = 0; word < words; word++)
        for (int k = 0; k < layer.outputs; k += 16) std::memset(sums + word * SLT_MOST_OUTPUTS + k, 0, 16 * sizeof *sums);
}

// A layer's results for `count` words, whose values are `stride` apart and whose results follow each other.
struct SltApply {
    template <class Kernel, class Kind>
    static SLT_ALWAYS void run(const SltLayer layer, const int16_t *values, int stride, int count, float *__restrict results) {
        alignas(32) int32_t sums[SLT_WORDS_AT_ONCE * SLT_MOST_OUTPUTS];
        for (int first = 0; first < count; first += SLT_WORDS_AT_ONCE) {
            const int words = std::min<int>(count - first, SLT_WORDS_AT_ONCE);
            slt_clear(layer, words, sums);
            slt_multiply<Kernel, Kind>(layer, 0, layer.inputs, values + first * stride, stride, words, sums);
            for (const int32_t *own = sums; own < sums + words * SLT_MOST_OUTPUTS; own += SLT_MOST_OUTPUTS)
                for (size_t k = 0; k < (size_t)layer.outputs; k++) *results++ = (float)own[k] * layer.scales[k] + layer.biases[k];
        }
    }
};

// One direction of a recurrent layer, over `count` words.
struct SltSweep {
    template <class Kernel, class Kind>
    static SLT_ALWAYS void run(const SltLayer gates, const int16_t *inputs, int16_t *outputs, int count, int step) {
        static const int16_t first_state[SLT_MOST_OUTPUTS / 4] = {};
        const int width = gates.outputs / 4, stride = gates.inputs - width;
        alignas(32) int32_t sums[SLT_WORDS_AT_ONCE * SLT_MOST_OUTPUTS];
        alignas(32) float cells[SLT_MOST_OUTPUTS / 4];
        std::fill_n(cells, width, 0);
        for (int i = 0; i < count; i++, inputs += step * stride, outputs += step * 2 * width) {
            if (i % SLT_WORDS_AT_ONCE == 0) {
                const int words = std::min<int>(count - i, SLT_WORDS_AT_ONCE);
                slt_clear(gates, words, sums);
                slt_multiply<Kernel, Kind>(gates, 0, stride, inputs, step * stride, words, sums);
            }
            int32_t *own = sums + i % SLT_WORDS_AT_ONCE * SLT_MOST_OUTPUTS;
            slt_multiply<Kernel, Kind>(gates, stride, width, i ? outputs - step * 2 * width : first_state, 0, 1, own);
            Kernel::template step<Kind>({own, gates.scales, gates.biases, width}, cells, outputs);
        }
    }
};

#if defined(SLT_X86)
template <class Job, class Kind, class... Arguments>
SLT_AVX2 __attribute__((flatten)) static void slt_run_avx2(const SltLayer &layer, Arguments... arguments) {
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
