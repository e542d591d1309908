from sltclean.features.sentence cimport Sentence


cdef void measure_distances(Sentence sentence) noexcept
