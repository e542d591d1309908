import re

from sltclean.text.lexicon import Lexicon

TOKEN: re.Pattern[str]

def analyse(spelling: str, lexicon: Lexicon) -> list[tuple[str, int, int, int]]: ...
