"""At a change of speaker, the new one resumes their own last utterance, continues the other's, or starts anew."""

from sltclean.models.model import Model
from sltclean.text import flags
from sltclean.text.words import Word

_EDGE = 150  # characters that are read on each side
# Of the words that others say meanwhile: as many as in "oh, I see", in a short remark, and in a whole turn.
_BACKCHANNEL, _REMARK, _TURN = 3, 10, 40
_COPY_REACH = 6
_CLEAR_GAIN = 2
_UNSPOKEN = flags.HESITATION | flags.MARKER


def resumes(before: str, between: int, after: str, model: Model) -> bool:
    """Whether `after` goes on with the speaker's `before`, once others have said `between` words."""
    left, right = model.splitter.split(before[-_EDGE:]), model.splitter.split(after[:_EDGE])
    if not left or not right or left[-1].pause >= flags.END or between > _TURN:
        return False
    if _says_again(left, right):
        return between <= _REMARK or not left[-1].pause
    if not between:
        return joining_gain(left, right, model) > _CLEAR_GAIN
    if between > _REMARK:
        return False
    if not left[-1].pause:
        return len(left) > _BACKCHANNEL or joining_gain(left, right, model) > 0
    begins_anew = right[0].flags & (flags.CAPITAL | flags.OWN_CAPITAL) == flags.CAPITAL
    return not begins_anew and (between <= _BACKCHANNEL or joining_gain(left, right, model) > _CLEAR_GAIN)


def _says_again(left: list[Word], right: list[Word]) -> bool:
    """Whether the speaker broke off, and picks up with their last words. A second "yeah" is no such thing."""
    said, again = ([word for word in side if not word.flags & _UNSPOKEN] for side in (left, right))
    if not said or said[-1].flags & flags.FRAGMENT:
        return bool(said)
    lengths = range(
        1 if said[-1].flags & flags.FUNCTION or len(said) > _BACKCHANNEL else 2, min(len(said), _COPY_REACH) + 1
    )
    return any([word.norm for word in said[-n:]] == [word.norm for word in again[:n]] for n in lengths)


def joining_gain(left: list[Word], right: list[Word], model: Model) -> float:
    """By how many powers of ten the language models find one sentence likelier than two."""
    fluency, near, far = model.extractor.fluency, left[-6:], right[:4]
    return fluency(near + far) - fluency(near) - fluency(far)
