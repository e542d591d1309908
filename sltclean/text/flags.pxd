cpdef enum:
    HESITATION = 1 << 0
    FRAGMENT = 1 << 1  # broken off with a hyphen
    PROTECTED = 1 << 2  # never removed
    NOT_SPEECH = 1 << 3  # a note, an address or a symbol
    NUMBER = 1 << 4
    DIGITS = 1 << 5
    LETTER = 1 << 6  # a single letter that is no function word
    CAPITAL = 1 << 7
    ALL_CAPITALS = 1 << 8
    FUNCTION = 1 << 9
    EMPHATIC = 1 << 10
    CONJUNCTION = 1 << 11
    MARKER = 1 << 12  # part of a possible discourse marker
    EDITING = 1 << 13  # part of a possible editing term
    DOUBLE = 1 << 14  # part of a double that grammar allows
    OPENS = 1 << 15  # follows an opening quote or bracket
    ABBREVIATION = 1 << 16
    STARTS_PHRASE = 1 << 17  # some listed phrase begins with this word
    SUSPENDED = 1 << 18  # looks like the first half of "pre- and post-war"
    TITLE = 1 << 19
    REMOVED = 1 << 20
    LEAD_IN = 1 << 21  # part of a phrase like "that means"
    UNFINISHED = 1 << 22  # part of a possible discourse marker, and not its last word
    ASIDE = 1 << 23  # begins a discourse marker that stays
    OWN_CAPITAL = 1 << 24  # has a capital wherever it stands
    LOOKALIKE = 1 << 25  # spelled like a hesitation, and none
    SUSPECTED = 1 << 26  # part of a likely reparandum that stays
    PADDING = 1 << 27  # part of a phrase that may be padding
    NEGATION = 1 << 28
    FALSE_STOP = 1 << 29  # before a full stop that ends no sentence

# The punctuation after a word. From END on, the sentence is over.
cpdef enum:
    NO_PAUSE, COMMA, DASH, COLON, BRACKET, END, QUESTION
