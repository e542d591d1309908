from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

ctypedef vector[uint32_t] Keys

cdef extern from "hashing.h" nogil:
    uint64_t mix "slt_mix"(uint64_t hash, uint64_t value)
    uint64_t combine "slt_combine"(uint64_t hash, ...)
    uint64_t named "slt_name"(const char *name)
    uint32_t key_of "slt_key"(uint64_t hash)
    void add "slt_add"(Keys &keys, const char *name, ...)
    void prefetch "slt_prefetch"(const void *address)


cdef inline uint64_t hash_text(str text) noexcept:
    cdef uint64_t hash = 1
    cdef Py_UCS4 character
    for character in text:
        hash = mix(hash, character)
    return hash


cdef inline int band(float value, float step, int limit) noexcept nogil:
    """A real value as a whole number of steps, within -limit and limit."""
    cdef float steps = value / step
    if not steps > -limit:
        return -limit
    return limit if steps >= limit else <int>(steps + limit) - limit
