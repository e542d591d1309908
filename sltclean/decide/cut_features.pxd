from libcpp.vector cimport vector

from sltclean.decide.proposals cimport Hearing, Proposal


cdef void describe(Hearing hearing, Proposal cut, vector[float] &out) noexcept
