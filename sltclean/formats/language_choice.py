"""Chooses a file's language under `-l auto`, and otherwise warns of a file in another language than the model's."""

from collections.abc import Callable, Iterable, Mapping

from sltclean.decide.decider import Decider
from sltclean.errors import InputError
from sltclean.formats.columns import cleaned, decided
from sltclean.formats.document import Document
from sltclean.text.languages import declared_code, language_of

# By language: the one that was named, or under `-l auto` all that may be chosen.
Deciders = Mapping[str, Decider]
_NAMES = {"en": "English", "de": "German", "other": "neither English nor German"}
_SAMPLE = 8000  # characters
_PLACES = 40  # a document's sample is drawn from all over it


class LanguageChoice:
    """For one file or stream. `language` is None until it is known."""

    def __init__(self, deciders: Deciders, name: str, warn: Callable[[str], None] | None) -> None:
        self.deciders, self._name, self._warn = deciders, name, warn
        self.language = next(iter(deciders)) if len(deciders) == 1 else None
        self._heard, self._listening, self._has_held_back = "", True, False

    def hear(self, lines: Iterable[str]) -> None:
        """Takes the next lines of a stream. The first words that tell a language settle it."""
        if not self._listening:
            return
        heard = self._heard[-_SAMPLE // 2 :]
        for line in lines:
            heard += "\n" + line[:_SAMPLE]
            if len(heard) > _SAMPLE:
                break
        self._heard, found = heard, language_of(heard)
        self._listening = found is None and (self.language is None or len(heard) < _SAMPLE // 2)
        if found:
            self._settle(found, "its words are")

    def of_document(self, document: Document) -> str:
        texts = [piece.text for piece in document.pieces]
        if declared := declared_code(document.language):
            self._settle(declared, "it says that it is")
        if not declared or declared == self.language:
            self.hear(_sample(texts))
        if self.language is None and not self._all_agree(texts):
            raise InputError(f"{self._name} has too few words to tell its language; name it with -l")
        return self.language or next(iter(self.deciders))

    def hold_back(self, number: int) -> None:
        """Reports a line that is left as it is, since the languages would clean it differently."""
        if self._warn and not self._has_held_back:
            problem = "stays as it is, as do others like it, while too few words tell the language"
            self._warn(f"line {number} of {self._name} {problem}; name it with -l")
        self._has_held_back = True

    def _settle(self, found: str, evidence: str) -> None:
        what = _NAMES.get(found, f"in the language {found[:20]!r}")
        if self.language is None:
            if found not in self.deciders:
                cure = "give -l if that is wrong, or a model of your own with --model"
                raise InputError(f"cannot clean {self._name}: {evidence} {what}; {cure}")
            self.language = found
        # Only English and German are told by their words, so a model of a third language has nothing to go by.
        elif found != self.language and self._warn and (self.language in _NAMES or found != "other"):
            used = _NAMES.get(self.language, repr(self.language))
            cure = f"give -l {found}" if found in ("en", "de") else "check -l"
            self._warn(f"{self._name} is cleaned as {used}, but {evidence} {what}, so real words may go; {cure}")

    def _all_agree(self, texts: list[str]) -> bool:
        whole = [" ".join(texts)]
        return len({cleaned(next(decided(whole, own)), own) for own in self.deciders.values()}) == 1


def _sample(texts: list[str]) -> list[str]:
    whole = " ".join(texts)
    if len(whole) <= _SAMPLE:
        return [whole]
    stretches = (whole[at : at + _SAMPLE // _PLACES] for at in range(0, len(whole), len(whole) // _PLACES))
    return [stretch.partition(" ")[2].rpartition(" ")[0] or stretch for stretch in stretches]
