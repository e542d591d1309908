from sltclean.features.hashing cimport Keys
from sltclean.features.sentence cimport Sentence


cdef void add_cluster_features(Keys &out, Sentence sentence, int i) noexcept
