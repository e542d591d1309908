// Put before every source of a wheel, so that a new compiler asks no more of glibc and libstdc++ than manylinux_2_17
// has. auditwheel reads the tag off the result, so a symbol that is missing here costs reach, not correctness.
#pragma once
#include <cstdlib>
#include <new>

#if defined(__GLIBC__) && defined(__GLIBCXX__) && defined(__LP64__) && (defined(__x86_64__) || defined(__aarch64__))

#if defined(__x86_64__)
#define SLT_FIRST_GLIBC "GLIBC_2.2.5"
#else
#define SLT_FIRST_GLIBC "GLIBC_2.17"
#endif

// glibc 2.27 and 2.29 gave these new versions. The first ones remain, as wrappers of the same code.
#define SLT_FIRST_VERSION(name) __asm__(".symver " #name "," #name "@" SLT_FIRST_GLIBC)
SLT_FIRST_VERSION(exp);
SLT_FIRST_VERSION(expf);
SLT_FIRST_VERSION(log);
SLT_FIRST_VERSION(logf);
SLT_FIRST_VERSION(pow);
SLT_FIRST_VERSION(powf);

// The rest is too new for that libstdc++, so each module has its own, hidden from the rest of the process.
__asm__(".hidden _ZSt28__throw_bad_array_new_lengthv, _ZnwmSt11align_val_t, _ZdlPvSt11align_val_t");

namespace std {
__attribute__((weak, noreturn)) void __throw_bad_array_new_length() { throw bad_alloc(); }
}

__attribute__((weak)) void *operator new(std::size_t bytes, std::align_val_t alignment) {
    const std::size_t asked = static_cast<std::size_t>(alignment);
    void *memory;
    if (posix_memalign(&memory, asked < sizeof memory ? sizeof memory : asked, bytes ? bytes : 1)) throw std::bad_alloc();
    return memory;
}

__attribute__((weak)) void operator delete(void *memory, std::align_val_t) noexcept { std::free(memory); }

#endif
