"""What `tag` calls a removal, beyond its kind."""

from itertools import islice

from sltclean.decide.guards import ANY_FILLER
from sltclean.detectors.base import FILLER, NON_COPY, Span
from sltclean.text import flags
from sltclean.text.words import Word

_REACH = 8  # fillers that may stand between a reparandum and its repair


def reason_for(words: list[Word], span: Span) -> str:
    first = words[span.start]
    if span.kind == FILLER:
        if first.flags & (flags.HESITATION | flags.LOOKALIKE):
            return "hesitation"
        if first.flags & flags.MARKER:
            return "discourse marker"
        return "editing term" if first.flags & flags.EDITING and not _is_padding(words, span) else "padding"
    if words[span.end - 1].flags & flags.FRAGMENT:
        return "fragment"
    if span.kind == NON_COPY:
        return "restart"
    return "repeat" if is_repeat(words, span.start, span.end) else "rough copy"


def _is_padding(words: list[Word], span: Span) -> bool:
    """Some words are listed as both, and are editing terms only after a reparandum."""
    before = (word for word in reversed(words[max(span.start - _REACH, 0) : span.start]) if not word.flags & ANY_FILLER)
    follows_repair = any(word.flags & (flags.REMOVED | flags.SUSPECTED) for word in islice(before, 1))
    return bool(words[span.start].flags & flags.PADDING) and not follows_repair


def is_restarted(words: list[Word], start: int, end: int) -> bool:
    """Whether each of the words comes again soon after, or is a fragment that begins a word there."""
    later = [word.norm for word in words[end : 2 * end - start + _REACH] if not word.flags & flags.HESITATION]
    return all(
        word.norm in later or (word.flags & flags.FRAGMENT and any(own.startswith(word.norm) for own in later))
        for word in words[start:end]
        if not word.flags & flags.HESITATION
    )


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
        if not words[resume].flags & ANY_FILLER:
            break
    return False
