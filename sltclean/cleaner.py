"""The public API."""

import os
import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import accumulate
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar, cast

from sltclean.decide.decider import Decider, Decoder
from sltclean.decide.own_fillers import phrases_of
from sltclean.decide.policy import Policy
from sltclean.decide.settings import Thresholds
from sltclean.detectors.base import is_chance
from sltclean.errors import InputError, ModelError, OptionError
from sltclean.formats.columns import Columns, cleaned, decided, tagged
from sltclean.formats.registry import Layout
from sltclean.formats.signs import start_of
from sltclean.formats.tally import Tally
from sltclean.models.model import Model
from sltclean.models.store import SHIPPED_NAMES, find_model, shipped_languages
from sltclean.results import Tagged
from sltclean.text.reading import open_input
from sltclean.text.writing import replacing_file

DECODERS = ("default", "ilp")
MOST_HYPOTHESES = 100
_SPACE = re.compile(r"\s")
_T = TypeVar("_T")


class Cleaner:
    """Takes disfluencies out of text. It can be pickled, and shared between threads.

    language: "en" or "de"; optional when `model` is a folder.
    model: "default", "accurate", or a folder that `sltclean train` wrote.
    level: "light" for records, "standard" for translation, or "full" for reading, which also removes padding.
    keep: kinds to leave in, of "filler", "discourse", "copy", "non-copy" and "loop".
    fillers: more words or phrases to remove wherever they stand.
    protect: regular expressions; what they match is never removed.
    threshold: the least score that a removal needs; by default the model's own.
    tokenized: whether the text is Moses-tokenised.
    decoder: "default", or "ilp" to choose under constraints and pattern rules.
    rules: a file of rules for the ILP decoder, instead of the language's own.
    rescore: how many of the detector's best hypotheses the parser chooses among.
    explain: whether `tag` also lists the candidates that stayed, as `kept`.
    """

    def __init__(
        self,
        language: str | None = None,
        *,
        model: str | PathLike[str] | Model = "default",
        keep: Iterable[str] = (),
        protect: Iterable[str | re.Pattern[str]] = (),
        threshold: float | None = None,
        tokenized: bool = False,
        decoder: str = "default",
        rules: str | PathLike[str] | None = None,
        rescore: int = 1,
        explain: bool = False,
        level: str = "standard",
        fillers: Iterable[str] = (),
    ) -> None:
        if language == "auto":
            raise OptionError("auto is for the commands that read transcripts; name the language here, en or de")
        self.model = model if isinstance(model, Model) else find_model(model, language)
        own = phrases_of(_as_list(fillers), self.model.splitter)
        policy = Policy(_as_list(keep), _as_list(protect), _thresholds(self.model, threshold), level, own)
        self.decider = Decider(self.model, policy, tokenized, _decoders(self.model, decoder, rules, rescore), explain)
        self.language = self.model.language
        self.tokenized = tokenized

    def clean(self, line: str) -> str:
        """The line without its disfluencies."""
        return cleaned(self._decide(line), self.decider)

    def clean_many(self, lines: Iterable[str]) -> Iterator[str]:
        """`clean` for each line, lazily. The lines of a list go in batches, which is quicker."""
        return (cleaned(columns, self.decider) for columns in self._decide_many(lines))

    def clean_tokens(self, tokens: Iterable[str]) -> list[str]:
        """The tokens that stay, unchanged. They are read as Moses tokens."""
        given = [] if isinstance(tokens, str) else list(tokens)
        if isinstance(tokens, str) or not all(isinstance(token, str) for token in given):
            raise InputError("clean_tokens takes a list of strings; split the line, or give it to clean")
        # A token that is empty or holds a space must still count as one.
        spellings = [_SPACE.sub("\u200b", token) or "\u200b" for token in given]
        starts = list(accumulate((len(spelling) + 1 for spelling in spellings), initial=0))
        decider = Decider(self.model, self.decider.policy, True, self.decider.decoders)
        gone: set[int] = set()
        for cut in decider.decide([" ".join(spellings)])[0].cuts(self.model):
            gone.update(range(bisect_left(starts, cut.start), bisect_left(starts, cut.end)))
        return [token for i, token in enumerate(given) if i not in gone]

    def clean_file(
        self,
        source: str | PathLike[str],
        target: str | PathLike[str],
        format: str | None = None,
        *,
        column: str | None = None,
        field: int | None = None,
        wrapped: bool = False,
        encoding: str = "utf-8",
    ) -> Tally:
        """Writes `source` to `target` as the filter would, once all is done, and returns the counts."""
        from sltclean.formats.files import clean_into

        if not (isinstance(source, str | PathLike) and isinstance(target, str | PathLike)):
            raise OptionError("clean_file takes two paths; name the file to read and the file to write")
        layout = Layout(format, wrapped, field, column, encoding, self.tokenized)
        layout.check()
        with open_input(Path(source), unpack=False) as file:
            if os.path.isfile(target) and Path(target).samefile(source):  # noqa: PTH113 (it never raises)
                raise OptionError("the output is the input, whose removed words would be lost; write to another file")
            name = layout.format_of_one(Path(source), start_of(file.fileno(), encoding))
            output = partial(replacing_file, Path(target))
            return clean_into(file, os.fspath(source), name, layout, {self.language: self.decider}, output, _log)

    def clean_result(self, result: _T) -> _T:
        """A cleaned copy of a recogniser's parsed JSON, such as what Whisper's `transcribe` returns."""
        from sltclean.formats.parsed_results import cleaned_result

        return cast("_T", cleaned_result(result, self.decider, _log))

    def tag(self, line: str) -> Tagged:
        """The line, its clean form, and what was removed."""
        return tagged(self._decide(line), self.decider)

    def tag_many(self, lines: Iterable[str]) -> Iterator[Tagged]:
        """`tag` for each line, as `clean_many` does it."""
        return (tagged(columns, self.decider) for columns in self._decide_many(lines))

    def parse(self, line: str, name: str = "1") -> str:
        """The line's sentences as CoNLL-U, removed words kept and attached. Their ids begin with `name`."""
        from sltclean.formats.conllu import conllu_sentences

        decisions = [part for label, speech in self._decide(line) for part in (self.decider.read(label), speech)]
        blocks = (block for decision in decisions for block in conllu_sentences(decision, self.model))
        return "".join(f"# sent_id = {name}-{number}\n{block}\n" for number, block in enumerate(blocks, 1))

    def _decide_many(self, lines: Iterable[str]) -> Iterator[Columns]:
        if isinstance(lines, str):
            raise InputError("this takes many lines; give it a list, or give one string to clean or tag")
        return decided(lines, self.decider) if isinstance(lines, list | tuple) else map(self._decide, lines)

    def _decide(self, line: str) -> Columns:
        return next(decided([line], self.decider))


def cleaners_for(arguments: dict[str, Any]) -> dict[str, Cleaner]:
    """By language: the cleaner that these arguments make, or for "auto" one for each shipped language."""
    if str(arguments["language"]).lower() != "auto":
        cleaner = Cleaner(**arguments)
        return {cleaner.language: cleaner}
    if arguments["model"] not in SHIPPED_NAMES:
        raise OptionError("a model's folder has one language, so -l auto has no choice; leave -l out")
    others = {name: value for name, value in arguments.items() if name != "language"}
    return {code: Cleaner(code, **others) for code in shipped_languages()}


def _log(warning: str) -> None:
    """The library never prints, so a warning shows only where the program has set up logging."""
    import logging

    if (logger := logging.getLogger("sltclean")).hasHandlers():
        logger.warning("%s", warning)


def _thresholds(model: Model, threshold: float | None) -> Thresholds:
    if threshold is not None and not is_chance(threshold):
        raise OptionError(f"the threshold is {threshold!r}; give a number from 0 to 1")
    if unknown := model.thresholds.keys() - Thresholds._fields:
        raise ModelError(
            f"the model is damaged (its manifest has the threshold {min(unknown)!r}); copy or train it again"
        )
    return Thresholds(**model.thresholds) if threshold is None else Thresholds.all_at(threshold)


def _decoders(model: Model, decoder: str, rules: str | PathLike[str] | None, rescore: int) -> tuple[Decoder, ...]:
    if decoder not in DECODERS:
        raise OptionError(f"unknown decoder {decoder!r}; use {' or '.join(DECODERS)}")
    if rules is not None and decoder != "ilp":
        raise OptionError("rules are for the ILP decoder; choose it with --decoder ilp")
    if not isinstance(rescore, int) or not 1 <= rescore <= MOST_HYPOTHESES:
        raise OptionError(f"cannot rescore {rescore!r} hypotheses; give a whole number from 1 to {MOST_HYPOTHESES}")
    decoders: list[Decoder] = []
    if decoder == "ilp":
        from sltclean.decide.ilp import ilp_decoder

        decoders.append(ilp_decoder(model, rules))
    if rescore > 1:
        from sltclean.decide.rescoring import Rescorer

        decoders.append(Rescorer(model, rescore))
    return tuple(decoders)


def _as_list(values: Iterable[_T] | None) -> list[_T]:
    """A lone string is one value, not a list of its letters."""
    return cast("list[_T]", [values]) if isinstance(values, str | re.Pattern) else list(values or ())
