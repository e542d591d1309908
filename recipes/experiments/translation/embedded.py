"""A Hugging Face or CTranslate2 model, run in CTranslate2 with int8 weights and greedy search."""

import os
import re
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from recipes.experiments.translation.pieces import HubPieces, ModelFolder, SentencePieces
from recipes.experiments.translation.systems import System
from sltclean.errors import ModelError, OptionError, needs_extra
from sltclean.text.writing import replacing_folder
from sltclean.train.steps import Progress, fingerprint

DEFAULT_MODEL = "google/flan-t5-base"
_LANGUAGES = {"de": "German", "en": "English", "fr": "French", "ro": "Romanian"}
_PIECES_A_BATCH = 512
PRECISION = "int8"


class Embedded(System):
    """T5 models get the prompt that they expect, and others none, unless `prompt` gives one."""

    def __init__(
        self, model: str, languages: tuple[str, str], prompt: str | None, work: Path, progress: Progress
    ) -> None:
        needs_extra("translation", "the embedded translation system", "ctranslate2", "transformers")
        os.environ.setdefault("TRANSFORMERS_VERBOSITY", "error")
        self.name, self._folder = model, ModelFolder(_converted(model, work, progress), languages, model)
        self._prompt = _prompt(self._folder, languages) if prompt is None else prompt
        # Stored caches hold what models said without their conventions, under the digest of the first two alone.
        self.identity = fingerprint(self._folder.path / "model.bin", self._prompt, *self._folder.conventions())

    @cached_property
    def _loaded(self) -> tuple[Any, HubPieces | SentencePieces]:
        import ctranslate2

        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        try:
            translator = ctranslate2.Translator(
                str(self._folder.path), compute_type=PRECISION, inter_threads=cores, intra_threads=1
            )
            return translator, (SentencePieces if self._folder.has_bare_pieces else HubPieces)(self._folder)
        except (OSError, RuntimeError, TypeError, ValueError) as error:
            cure = "give a folder with the model and its tokenizer, or source.spm and target.spm"
            raise ModelError(f"cannot load {self.name} ({_first_line(error)}); {cure}") from None

    def translate(self, lines: Sequence[str]) -> list[str]:
        translator, pieces = self._loaded
        sources = [pieces.split(self._prompt + line.encode(errors="replace").decode()) for line in lines]
        # A model that loops is cut off, at a length that does not depend on the batch.
        limits = [2 * len(source) + 8 for source in sources]
        prefix = list(self._folder.language_tokens[1:])
        results = translator.translate_batch(
            sources,
            target_prefix=[prefix] * len(sources) if prefix else None,
            beam_size=1,
            max_batch_size=_PIECES_A_BATCH,
            batch_type="tokens",
            max_decoding_length=max(limits),
        )
        found = (
            pieces.join(own.hypotheses[0][len(prefix) : limit]) for own, limit in zip(results, limits, strict=True)
        )
        return [" ".join(text.split()) for text in found]


def _first_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0]


def _prompt(folder: ModelFolder, languages: tuple[str, str]) -> str:
    if not folder.tokenizer_class.startswith("T5"):
        return ""
    if not _LANGUAGES.keys() >= set(languages):
        raise OptionError(f"T5 has no prompt for {' to '.join(languages)}; give MT_PROMPT=, or another MT_MODEL=")
    return "Translate {} to {}: ".format(*map(_LANGUAGES.get, languages))


def _converted(model: str, work: Path, progress: Progress) -> Path:
    """The folder of the CTranslate2 model, fetched and converted on first use."""
    given = Path(model)
    if (given / "model.bin").is_file():
        return given
    stamps = sorted((file.name, file.stat().st_mtime_ns) for file in given.iterdir()) if given.is_dir() else ""
    folder = work / "models" / f"{re.sub(r'[^A-Za-z0-9.-]+', '-', given.name)}-{fingerprint(model, stamps)}"
    if (folder / "model.bin").is_file():
        return folder
    progress.start(f"fetching and converting {model}, which is done once")
    from ctranslate2.converters import TransformersConverter
    from huggingface_hub import snapshot_download
    from transformers import AutoTokenizer

    try:
        if not given.is_dir():
            fetched = Path(
                snapshot_download(model, allow_patterns=["model.bin", "*.json", "*.spm", "*.model", "*.txt"])
            )
            if (fetched / "model.bin").is_file():
                return fetched
        tokenizer: Any = AutoTokenizer.from_pretrained(model)
        with replacing_folder(folder) as draft:
            TransformersConverter(model).convert(str(draft), quantization=PRECISION, force=True)
            tokenizer.save_pretrained(draft)
    except Exception as error:  # the hub, transformers and the converter each have errors of their own
        cause = _first_line(error)
        raise ModelError(f"cannot fetch or convert {model} ({cause}); check MT_MODEL= and the network") from None
    return folder
