from libcpp.vector cimport vector

from sltclean.features.hashing cimport Keys
from sltclean.parser.state cimport State


cdef void add_cascade_features(Keys &out, State parse, int i) noexcept
cdef void find_doubts(State parse, vector[char] &doubtful) noexcept
