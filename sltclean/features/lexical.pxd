from sltclean.features.hashing cimport Keys
from sltclean.features.sentence cimport Sentence


cdef void add_lexical_features(Keys &out, Sentence sentence, int i) noexcept
