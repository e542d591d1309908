"""Trains the parts that the CRF's features come from.

A part is too good on its own training data, and the CRF would trust it too much. So the tagger and the language
models are also trained once for each fold, without that fold, and the CRF sees each sentence through its fold's.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cache, cached_property, partial
from itertools import chain, pairwise

from sltclean.models.model import Model
from sltclean.models.parts import Part, tagger_of, vocabulary_of
from sltclean.text.words import Splitter
from sltclean.train import embeddings, ngrams, phrases
from sltclean.train.commas import train_commas
from sltclean.train.data import Text, TrainingData, fold_of, step_name
from sltclean.train.steps import Steps
from sltclean.train.tagging import TagSet, no_tagger, train_tagger
from sltclean.train.treebanks import Tree, read_trees

# These keep a model under 15 MB.
_MOST_WORD_NGRAMS, _MOST_TAG_NGRAMS, _MOST_PHRASES = 750_000, 200_000, 90_000


class Resources:
    """A part that the data cannot give comes from the base model, if there is one."""

    def __init__(self, data: TrainingData, splitter: Splitter, base: Model | None, steps: Steps) -> None:
        self._data, self._splitter, self._steps, self._progress = data, splitter, steps, steps.progress
        self._base = base.parts if base else {}
        self.base_cascade = base.extractor.cascade if base and not data.treebanks else None
        self._text = Text(data, splitter)
        self._has_text = bool(data.prose or data.speech or not base)
        self._vocabulary_part = self._train_vocabulary() if self._has_text else self._base["vocabulary"]
        self.vocabulary = vocabulary_of(self._vocabulary_part, splitter.lexicon)
        self._phrases = self._read_phrases()
        self._tagger = cache(self._train_tagger)
        self.tagger = tagger_of(self._tagger(None))

    def parts(self, fold: int | None = None) -> dict[str, Part]:
        """The feature parts, trained without one fold or on everything."""
        return {
            "vocabulary": self._vocabulary_part,
            "phrases": self._phrases,
            "tagger": self._tagger(fold),
            "word-lm": self._arpa or self._language_model("word-lm", fold),
            "tag-lm": self._language_model("tag-lm", fold),
        }

    def trees(self) -> list[Tree]:
        """The treebanks' sentences that have heads."""
        return [tree for tree in self._treebank if tree.heads]

    def commas(self) -> Part:
        if self._base and not (self._data.prose or self._data.treebanks):
            return self._base["commas"]

        def make() -> Part:
            sentences = self._text.punctuated or self._text.fluent
            return train_commas(
                (words for _, words in self._progress.over("commas", sentences)), self.vocabulary, self.tagger
            )

        return self._steps.run("commas", [self._text.digest, self._tagger(None)], make)

    def _train_vocabulary(self) -> Part:
        def make() -> Part:
            self._progress.start("embeddings", embeddings.EPOCHS)
            return embeddings.train_vocabulary(self._text.spellings(), self._progress.tick)

        return self._steps.run("vocabulary", [self._text.digest], make)

    def _read_phrases(self) -> Part:
        table = self._data.phrase_table
        if table is None:
            return self._base.get("phrases") or phrases.phrases_part({})

        def make() -> Part:
            self._progress.start("phrase table")
            counts: Counter[phrases.Phrase] = Counter()
            for words in self._text.spellings():
                counts.update(chain(zip(words), pairwise(words), zip(words, words[1:], words[2:], strict=False)))

            def rank(phrase: phrases.Phrase) -> float:
                return (counts[phrase] + 1) / len(phrase) ** 2

            def entries() -> Iterator[tuple[phrases.Phrase, phrases.Phrase, float]]:
                for entry in phrases.table_entries(table, self._progress.note):
                    self._progress.tick()
                    yield entry

            return phrases.phrases_part(phrases.best_translations(entries(), rank, _MOST_PHRASES))

        return self._steps.run("phrases", [table, self._text.digest], make)

    @cached_property
    def _treebank(self) -> list[Tree]:
        paths = self._progress.over("treebanks", self._data.treebanks)
        return [sentence for path in paths for sentence in read_trees(path, self._splitter)]

    def _train_tagger(self, fold: int | None) -> Part:
        if not self._data.treebanks:
            return self._base.get("tagger") or no_tagger()

        def make() -> Part:
            # Only a named document can be one of the labelled ones.
            sentences = [s for s in self._treebank if not s.doc or fold_of(s.doc, "") != fold]
            self._progress.start(step_name("tagger", fold))
            return train_tagger(sentences, TagSet(self._treebank), self.vocabulary)

        return self._steps.run(
            "tagger", [*self._data.treebanks, self._vocabulary_part, self._splitter.lexicon.lists, fold], make
        )

    @cached_property
    def _arpa(self) -> Part | None:
        path = self._data.arpa
        if path is None:
            return None
        self._progress.start("ARPA model")
        make = partial(ngrams.read_arpa, path, self._splitter, self.vocabulary, _MOST_WORD_NGRAMS)
        return self._steps.run("arpa", [path, self._splitter.lexicon.lists], make)

    @cached_property
    def _symbols(self) -> dict[str, list[ngrams.Hashes]]:
        symbols: dict[str, list[ngrams.Hashes]] = {"word-lm": [], "tag-lm": []}
        for _, words in self._progress.over("tagging the text", self._text.fluent):
            sentence = self.vocabulary.sentence(words, 0, len(words))
            self.tagger.tag(sentence)
            symbols["word-lm"].append(sentence.forms())
            symbols["tag-lm"].append(sentence.categories())
        return symbols

    def _language_model(self, name: str, fold: int | None) -> Part:
        if not self._has_text and not (name == "tag-lm" and self._data.treebanks):
            return self._base[name]

        def make() -> Part:
            pairs = zip(self._symbols[name], self._text.fluent, strict=True)
            sentences = [symbols for symbols, (own, _) in pairs if own != fold]
            self._progress.start(step_name(name, fold))
            return ngrams.estimate(sentences, _MOST_WORD_NGRAMS if name == "word-lm" else _MOST_TAG_NGRAMS)

        return self._steps.run(name, [self._text.digest, self._tagger(None), fold], make)
