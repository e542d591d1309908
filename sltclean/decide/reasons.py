"""What `tag` calls a removal, beyond its kind."""

from sltclean.detectors.base import FILLER, NON_COPY, Span
from sltclean.text import flags
from sltclean.text.words import Word

_REACH = 8  # fillers that may stand between a reparandum and its repair


def reason_for(words: list[Word], span: Span) -> str:
    first = words[span.start]
    if span.kind == FILLER:
        if first.flags & (flags.HESITATION | flags.LOOKALIKE):
            return "hesitation"
        return "discourse marker" if first.flags & flags.MARKER else "editing term"
    if words[span.end - 1].flags & flags.FRAGMENT:
        return "fragment"
    if span.kind == NON_COPY:
        return "restart"
    return "repeat" if is_repeat(words, span.start, span.end) else "rough copy"


def is_repeat(words: list[Word], start: int, end: int) -> bool:
    """Whether the words, said once or several times over, come again exactly, be it after fillers."""
    said = [word.norm for word in words[start:end] if not word.flags & flags.HESITATION]
    period = next((n for n in range(1, min(len(said), 2 * _REACH)) if said[n:] == said[:-n]), len(said))
    phrase = said[:period] if period and len(said) % period == 0 else said
    for resume in range(end, min(end + _REACH, len(words))):
        later = (
            word.norm for word in words[resume : resume + len(phrase) + _REACH] if not word.flags & flags.HESITATION
        )
        if list(later)[: len(phrase)] == phrase:
            return True
        if not words[resume].flags & (flags.HESITATION | flags.MARKER | flags.EDITING):
            break
    return False
