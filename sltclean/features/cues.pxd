from sltclean.features.analysis cimport Analysis
from sltclean.features.hashing cimport Keys
from sltclean.text.flags cimport (
    DOUBLE, EDITING, EMPHATIC, FRAGMENT, FUNCTION, LETTER, MARKER, NOT_SPEECH, NUMBER, SUSPENDED,
)

cdef enum:
    WORD_CLASS = DOUBLE | EDITING | EMPHATIC | FRAGMENT | FUNCTION | LETTER | MARKER | NOT_SPEECH | NUMBER | SUSPENDED


cdef void add_cues(Keys &out, Analysis analysis, int i) noexcept
