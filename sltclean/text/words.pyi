from typing import final

from sltclean.text.lexicon import Lexicon

@final
class Word:
    norm: str
    start: int
    end: int
    flags: int
    pause: int
    def __init__(self, norm: str, start: int = 0, end: int = 0, flags: int = 0, pause: int = 0) -> None: ...

class Splitter:
    lexicon: Lexicon
    def __init__(self, lexicon: Lexicon) -> None: ...
    def split(self, text: str) -> list[Word]: ...

def sentence_ends(words: list[Word]) -> list[int]: ...
