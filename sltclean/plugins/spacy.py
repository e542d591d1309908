"""The spaCy component `sltclean`, which spaCy finds by its entry point."""

from collections.abc import Sequence

from spacy.language import Language
from spacy.tokens import Doc, Token

from sltclean.cleaner import Cleaner

SPANS_KEY = "disfluencies"
_CONFIG: dict[str, object] = {
    "language": None,
    "model": "default",
    "keep": [],
    "protect": [],
    "threshold": None,
    "level": "standard",
    "fillers": [],
}


class DisfluencyTagger:
    """Sets `doc._.clean`, `doc.spans["disfluencies"]` and `token._.disfluency`. The tokens stay as they are."""

    def __init__(self, cleaner: Cleaner) -> None:
        self._cleaner = cleaner

    def __call__(self, doc: Doc) -> Doc:
        tagged = self._cleaner.tag(doc.text)
        spans = [doc.char_span(own.start, own.end, own.kind, alignment_mode="expand") for own in tagged.removals]
        doc.spans[SPANS_KEY] = [span for span in spans if span is not None]
        doc.spans[SPANS_KEY].attrs["scores"] = [removal.score for removal in tagged.removals]
        doc._.clean = tagged.clean
        return doc


def _kind_of(token: Token) -> str | None:
    spans = token.doc.spans.get(SPANS_KEY, ())
    return next((str(span.label_) for span in spans if span.start <= token.i < span.end), None)


Doc.set_extension("clean", default=None, force=True)
Token.set_extension("disfluency", getter=_kind_of, force=True)


@Language.factory("sltclean", default_config=_CONFIG, assigns=["doc.spans", "doc._.clean"])
def make_component(
    nlp: Language,
    name: str,
    language: str | None,
    model: str,
    keep: list[str],
    protect: list[str],
    threshold: float | None,
    level: str = "standard",
    fillers: Sequence[str] = (),
) -> DisfluencyTagger:
    """The language is the pipeline's, unless one is given."""
    return DisfluencyTagger(
        Cleaner(
            language or nlp.lang,
            model=model,
            keep=keep,
            protect=protect,
            threshold=threshold,
            level=level,
            fillers=fillers,
        )
    )
