from sltclean.features.analysis cimport Analysis
from sltclean.features.hashing cimport Keys


cdef void add_cues(Keys &out, Analysis analysis, int i) noexcept
