cpdef enum:
    # The chances that all the detectors give together. The first four are those of `base.KINDS`.
    STAYS, IS_FILLER, IS_COPY, IS_NON_COPY
    IS_PADDING  # part of the chance that it stays
    BEGINS, ENDS  # a reparandum
    # Each one's own chance that the word goes, or NOT_ASKED.
    BY_LSTM, BY_CRF, BY_NETWORK
    BY_PARSER  # 1 if the cascade removes the word, a half if it suspects it
    PARSER_MARGIN
    PARSER_PLACE  # as `Node.place`
    COLUMNS

cpdef enum:
    NOT_ASKED = -1
