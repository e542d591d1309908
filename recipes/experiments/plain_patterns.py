"""A yardstick for speed: a script of two regular expressions. It drops hesitations, fragments and repeats."""

import re
import sys

_SOUNDS = {"en": "u+h+m*|u+m+|e+r+m*|a+h+|h+m+", "de": "ä+h+m*|ö+h+m*|e+h+m+|h+m+"}
_REPEAT = re.compile(r"\b((?:[\w']+,? ){1,3}?)(?=\1)", re.IGNORECASE)

if __name__ == "__main__":
    noise = re.compile(rf"\b(?:(?:{_SOUNDS[sys.argv[1]]})\b,?|\w+-(?= )) ?", re.IGNORECASE)
    sys.stdout.writelines(_REPEAT.sub("", noise.sub("", line)) for line in sys.stdin)
