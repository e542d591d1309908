// A feature is a 64-bit hash of its template's name and some integers. Stored models depend on every constant here.
#pragma once
#include <cstdint>
#include <vector>

#if defined(__GNUC__)
#define SLT_INLINE inline __attribute__((always_inline))
#define slt_prefetch(address) __builtin_prefetch(address)
#else
#define SLT_INLINE inline
#define slt_prefetch(address)
#endif

// The rotation makes the order count when both arguments are hashes of words.
static SLT_INLINE uint64_t slt_mix(uint64_t hash, uint64_t value) {
    hash = ((hash << 23 | hash >> 41) ^ value) * 0x9E3779B97F4A7C15ULL + 0x632BE59BD9B4E019ULL;
    return hash ^ (hash >> 29);
}

// Tables keep 32 bits of a hash. Zero marks their empty slots.
static SLT_INLINE uint32_t slt_key(uint64_t hash) {
    uint32_t key = (uint32_t)((hash * 0xD6E8FEB86659FD93ULL) >> 32);
    return key ? key : 1;
}

// Unrolled, so that the compiler folds a literal name into a constant.
static SLT_INLINE uint64_t slt_name(const char *name) {
    uint64_t hash = 0;
#if defined(__GNUC__)
    const int length = __builtin_strlen(name);
#pragma GCC unroll 48
    for (int i = 0; i < length; i++) hash = slt_mix(hash, name[i]);
#else
    for (; *name; name++) hash = slt_mix(hash, *name);
#endif
    return hash;
}

template <typename... Values>
static SLT_INLINE uint64_t slt_combine(uint64_t hash, Values... values) {
    ((hash = slt_mix(hash, (uint64_t)values)), ...);
    return hash;
}

static inline void slt_push(std::vector<uint32_t> &keys, uint32_t key) { keys.push_back(key); }

template <typename... Values>
static SLT_INLINE void slt_add(std::vector<uint32_t> &keys, const char *name, Values... values) {
    slt_push(keys, slt_key(slt_combine(slt_name(name), values...)));
}
