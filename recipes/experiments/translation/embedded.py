"""A Hugging Face or CTranslate2 model, run in CTranslate2 with int8 weights and greedy search."""

import json
import os
import re
from collections.abc import Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from recipes.experiments.translation.systems import System
from sltclean.errors import ModelError, OptionError, needs_extra
from sltclean.text.writing import replacing_folder
from sltclean.train.steps import Progress, fingerprint

DEFAULT_MODEL = "google/flan-t5-base"
_LANGUAGES = {"de": "German", "en": "English", "fr": "French", "ro": "Romanian"}
_PIECES_A_BATCH = 512


class _SentencePieces:
    """The tokenizer of a model that came from OPUS-MT's own release."""

    def __init__(self, folder: Path) -> None:
        from sentencepiece import SentencePieceProcessor

        self._source, self._target = (
            SentencePieceProcessor(str(folder / f"{own}.spm")) for own in ("source", "target")
        )

    def split(self, text: str) -> list[str]:
        return list(self._source.encode(text, out_type=str))

    def join(self, pieces: list[str]) -> str:
        return str(self._target.decode(pieces))


class _HubPieces:
    def __init__(self, folder: Path) -> None:
        from transformers import AutoTokenizer

        self._tokenizer: Any = AutoTokenizer.from_pretrained(folder)

    def split(self, text: str) -> list[str]:
        return list(self._tokenizer.convert_ids_to_tokens(self._tokenizer.encode(text)))

    def join(self, pieces: list[str]) -> str:
        return str(self._tokenizer.decode(self._tokenizer.convert_tokens_to_ids(pieces), skip_special_tokens=True))


class Embedded(System):
    """T5 models get the prompt that they expect, and others none, unless `prompt` gives one."""

    def __init__(
        self, model: str, languages: tuple[str, str], prompt: str | None, work: Path, progress: Progress
    ) -> None:
        needs_extra("translation", "the embedded translation system", "ctranslate2", "transformers")
        os.environ.setdefault("TRANSFORMERS_VERBOSITY", "error")
        self.name, self._folder = model, _converted(model, work, progress)
        self._prompt = _prompt(self._folder, languages) if prompt is None else prompt
        self.identity = fingerprint(self._folder / "model.bin", self._prompt)

    @cached_property
    def _loaded(self) -> tuple[Any, _HubPieces | _SentencePieces]:
        import ctranslate2

        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        from_hub = any((self._folder / name).exists() for name in ("tokenizer_config.json", "tokenizer.json"))
        try:
            translator = ctranslate2.Translator(
                str(self._folder), compute_type="int8", inter_threads=cores, intra_threads=1
            )
            return translator, (_HubPieces if from_hub else _SentencePieces)(self._folder)
        except (OSError, RuntimeError, ValueError) as error:
            cure = "give a folder with the model and its tokenizer, or source.spm and target.spm"
            raise ModelError(f"cannot load {self.name} ({error}); {cure}") from None

    def translate(self, lines: Sequence[str]) -> list[str]:
        translator, pieces = self._loaded
        sources = [pieces.split(self._prompt + line.encode(errors="replace").decode()) for line in lines]
        # A model that loops is cut off, at a length that does not depend on the batch.
        limits = [2 * len(source) for source in sources]
        results = translator.translate_batch(
            sources,
            beam_size=1,
            max_batch_size=_PIECES_A_BATCH,
            batch_type="tokens",
            max_decoding_length=max(limits) + 8,
        )
        found = (pieces.join(result.hypotheses[0][: limit + 8]) for result, limit in zip(results, limits, strict=True))
        return [" ".join(text.split()) for text in found]


def _prompt(folder: Path, languages: tuple[str, str]) -> str:
    file = folder / "tokenizer_config.json"
    if not (file.exists() and str(json.loads(file.read_bytes()).get("tokenizer_class")).startswith("T5")):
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
            TransformersConverter(model).convert(str(draft), quantization="int8", force=True)
            tokenizer.save_pretrained(draft)
    except Exception as error:  # the hub, transformers and the converter each have errors of their own
        cause = str(error).strip().partition("\n")[0]
        raise ModelError(f"cannot fetch or convert {model} ({cause}); check MT_MODEL= and the network") from None
    return folder
