// A hash table for look-ups that mostly miss the cache and that the branch predictor cannot foresee.
// A bucket is one cache line, and is searched without a branch. Only a full one leads on to the next.
#pragma once
#include <cstdint>
#include <cstdlib>
#include <new>
#include <vector>

#include "hashing.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#endif
#if defined(__linux__)
#include <sys/mman.h>
#endif

// Random access to megabytes spends much of its time on page tables, unless the pages are huge.
template <typename T>
struct SltHugeAllocator {
    using value_type = T;
    static constexpr size_t HUGE_PAGE = 2 << 20;

    SltHugeAllocator() = default;
    template <typename U>
    SltHugeAllocator(const SltHugeAllocator<U> &) {}
    bool operator==(const SltHugeAllocator &) const { return true; }
    bool operator!=(const SltHugeAllocator &) const { return false; }

    static size_t alignment(size_t count) { return count * sizeof(T) >= HUGE_PAGE / 4 ? HUGE_PAGE : 64; }

    T *allocate(size_t count) {
        const size_t unit = alignment(count), bytes = (count * sizeof(T) + unit - 1) / unit * unit;
        void *memory = ::operator new(bytes, std::align_val_t(unit));
#if defined(MADV_HUGEPAGE)
        if (unit == HUGE_PAGE) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
        return static_cast<T *>(memory);
    }

    void deallocate(T *memory, size_t count) { ::operator delete(memory, std::align_val_t(alignment(count))); }
};

using SltRows = std::vector<int16_t, SltHugeAllocator<int16_t>>;

// Keys and values are never 0.
class SltBuckets {
    static constexpr int WIDTH = 8, LOAD = 3;
    struct alignas(64) Bucket {
        uint32_t keys[WIDTH], values[WIDTH];
    };
    std::vector<Bucket, SltHugeAllocator<Bucket>> buckets;
    size_t count = 0;

    SLT_INLINE size_t home(uint32_t key) const { return (uint64_t)key * count >> 32; }

    static SLT_INLINE uint32_t match(const Bucket &bucket, uint32_t key) {
#if defined(__SSE2__)
        const __m128i *quarters = reinterpret_cast<const __m128i *>(&bucket), wanted = _mm_set1_epi32(key);
        __m128i found = _mm_or_si128(_mm_and_si128(_mm_cmpeq_epi32(quarters[0], wanted), quarters[2]),
                                     _mm_and_si128(_mm_cmpeq_epi32(quarters[1], wanted), quarters[3]));
        found = _mm_or_si128(found, _mm_srli_si128(found, 8));
        return _mm_cvtsi128_si32(_mm_or_si128(found, _mm_srli_si128(found, 4)));
#else
        uint32_t found = 0;
        for (int k = 0; k < WIDTH; k++) found |= bucket.keys[k] == key ? bucket.values[k] : 0;
        return found;
#endif
    }

   public:
    // There is always room to spare, so every search ends.
    void reserve(size_t keys) { buckets.assign(count = keys / LOAD + 1, Bucket{}); }

    // A key that is there already keeps its value.
    void insert(uint32_t key, uint32_t value) {
        if (!key || find(key)) return;
        size_t at = home(key);
        while (buckets[at].keys[WIDTH - 1]) at = (at + 1) % count;
        int used = 0;
        for (int k = 0; k < WIDTH; k++) used += buckets[at].keys[k] != 0;
        buckets[at].keys[used] = key;
        buckets[at].values[used] = value;
    }

    SLT_INLINE void prefetch(uint32_t key) const { slt_prefetch(&buckets[home(key)]); }

    SLT_INLINE uint32_t find(uint32_t key) const {
        for (size_t at = home(key);; at = at + 1 < count ? at + 1 : 0) {
            const uint32_t value = match(buckets[at], key);
            if (!buckets[at].keys[WIDTH - 1] || value) return value;
        }
    }
};

// Adds four columns of some rows to their sums.
static SLT_INLINE void slt_sum_four(const int16_t *const *rows, int count, int column, int32_t *sums) {
#if defined(__SSE2__)
    __m128i total = _mm_loadu_si128(reinterpret_cast<__m128i *>(sums + column));
    for (int k = 0; k < count; k++) {
        const __m128i row = _mm_loadl_epi64(reinterpret_cast<const __m128i *>(rows[k] + column));
        total = _mm_add_epi32(total, _mm_srai_epi32(_mm_unpacklo_epi16(row, row), 16));
    }
    _mm_storeu_si128(reinterpret_cast<__m128i *>(sums + column), total);
#else
    for (int k = 0; k < count; k++)
        for (int lane = column; lane < column + 4; lane++) sums[lane] += rows[k][lane];
#endif
}

// The same for sixteen columns of weights so small that their sums fit 16 bits.
static SLT_INLINE void slt_sum_sixteen_small(const int16_t *const *rows, int count, int column, int32_t *sums) {
#if defined(__SSE2__)
    __m128i halves[2] = {}, *wide = reinterpret_cast<__m128i *>(sums + column);
    for (int k = 0; k < count; k++)
        for (int half = 0; half < 2; half++)
            halves[half] = _mm_add_epi16(halves[half], _mm_loadu_si128(reinterpret_cast<const __m128i *>(rows[k] + column) + half));
    for (int quarter = 0; quarter < 4; quarter++) {
        const __m128i half = halves[quarter / 2], twice = quarter % 2 ? _mm_unpackhi_epi16(half, half) : _mm_unpacklo_epi16(half, half);
        _mm_storeu_si128(wide + quarter, _mm_add_epi32(_mm_loadu_si128(wide + quarter), _mm_srai_epi32(twice, 16)));
    }
#else
    int16_t total[16] = {};
    for (int k = 0; k < count; k++)
        for (int lane = 0; lane < 16; lane++) total[lane] += rows[k][column + lane];
    for (int lane = 0; lane < 16; lane++) sums[column + lane] += total[lane];
#endif
}
