"""The corpora of lectures, talks and speeches."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from recipes.corpora import lectures, translated_talks
from recipes.corpora.corpus import Corpus, Files, Registry
from recipes.corpora.lecture_sets import SETS

# The sets that the development and test sets are drawn from.
LABELLED = {
    "lectures-en": ("mit-6824.en", "mit-6s081.en", "coderefinery.en"),
    "lectures-de": ("tmda.de", "kiosk.de", "monologues.de", "magdeburg.de", "architektur.de"),
}
FLUENT = ("maths.en", "modellierung.de", "maths.de")


def _text_of(source: str) -> Corpus:
    return Corpus([source], partial(lectures.convert_text, [name for name in SETS if SETS[name].source == source]))


def _drawn_from(names: Sequence[str], convert: Callable[..., Files]) -> Corpus:
    return Corpus([SETS[name].source for name in names], partial(convert, names))


REGISTRY = Registry(
    {
        **{own.source: _text_of(own.source) for own in SETS.values()},
        **{name: _drawn_from(sets, partial(lectures.convert_labelled, name)) for name, sets in LABELLED.items()},
        "fluent-lectures": _drawn_from(FLUENT, lectures.convert_fluent),
        "talks-en": Corpus(["elitr-1", "elitr-2", "elitr-3", "acl6060"], translated_talks.convert),
    },
    Path(__file__).with_name("lecture_sources.json"),
    Path(__file__).with_name("lecture_checksums.json"),
)
