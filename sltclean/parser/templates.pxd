from sltclean.features.hashing cimport Keys
from sltclean.parser.state cimport Action, State

# The names are those of Rasooli and Tetreault's Figure 2. A number is the longest n-gram, and 0 turns a template off.
cdef struct Templates:
    int GBPF, GS, GB, GL, GT, GN, GIC
    int GPNG, LN, LD, LL, LIC
    int extras  # beyond the paper: gaps, clusters, rough copies and language models


cdef void add_state_features(Keys &out, State state, const Templates *use) noexcept
cdef void add_span_features(Keys &out, State state, Action action, const Templates *use) noexcept
