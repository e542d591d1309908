"""Text to the pieces that a CTranslate2 model was trained on, and back."""

import json
import re
from pathlib import Path
from typing import Any

from recipes.experiments.translation.language_codes import NLLB_CODE, language_tokens
from sltclean.errors import ModelError

# How a Marian model with several target languages is told one: ">>deu<<".
_MARIAN_TARGET = re.compile(r"(>>\w+<<)?(.*)", re.DOTALL)


class ModelFolder:
    """What a converted model's files say about its input. Reading them takes neither transformers nor the weights."""

    def __init__(self, path: Path, languages: tuple[str, str], name: str) -> None:
        self.path = path
        self.tokenizer_class = str(self._read("tokenizer_config.json").get("tokenizer_class") or "")
        self.language_tokens = language_tokens(self._vocabulary(), languages, name)
        # Marian's tokenizer_config.json may name no class, which transformers then seeks in vain in config.json.
        from_hub = self.tokenizer_class or (path / "tokenizer.json").exists()
        self.has_bare_pieces = not from_hub and (path / "source.spm").exists()
        config = self._read("config.json")
        self.end: str = config.get("eos_token", "</s>")
        # CTranslate2 appends it to a model from Marian's or fairseq's own files, and not to one from transformers.
        self.adds_end = bool(config.get("add_source_eos"))
        # OpenNMT's models start to decode from "<s>", and were trained without it.
        self.needs_end = not self.adds_end and config.get("decoder_start_token") == self.end

    def _read(self, name: str) -> Any:
        file = self.path / name
        try:
            if not file.exists():
                return {}
            return json.loads(file.read_bytes()) if file.suffix == ".json" else file.read_text("utf-8").split("\n")
        except (OSError, ValueError) as error:
            raise ModelError(f"cannot read {file} ({error}); fetch or convert the model again") from None

    def _vocabulary(self) -> list[str]:
        files = (f"{side}_vocabulary.{suffix}" for side in ("shared", "target") for suffix in ("json", "txt"))
        return next(filter(None, map(self._read, files)), [])

    def conventions(self) -> list[str]:
        """Where the input differs from the tokenizer's plain output."""
        changes_end = self.needs_end if self.has_bare_pieces else self.adds_end
        return [*self.language_tokens, *[self.end] * changes_end]


class SentencePieces:
    """The tokenizer of a folder that has just source.spm and target.spm."""

    def __init__(self, folder: ModelFolder) -> None:
        from sentencepiece import SentencePieceProcessor

        self._source, self._target = (
            SentencePieceProcessor(str(folder.path / f"{own}.spm")) for own in ("source", "target")
        )
        self._before, self._after = folder.language_tokens[:1], [folder.end] * folder.needs_end

    def split(self, text: str) -> list[str]:
        target, rest = _MARIAN_TARGET.findall(text)[0]
        return [*self._before, *[target] * bool(target), *self._source.encode(rest, out_type=str), *self._after]

    def join(self, pieces: list[str]) -> str:
        return str(self._target.decode(pieces))


class HubPieces:
    def __init__(self, folder: ModelFolder) -> None:
        from transformers import AutoTokenizer

        options = {}
        if folder.language_tokens:
            source = folder.language_tokens[0]
            # M2M-100's files do not name their tokenizer either.
            family = "nllb" if NLLB_CODE.fullmatch(source) else "m2m_100"
            options = {"tokenizer_type": family, "src_lang": source.strip("_")}
        self._tokenizer: Any = AutoTokenizer.from_pretrained(folder.path, **options)
        # Without its files, transformers makes a tokenizer that knows no word.
        if len(self._tokenizer) <= len(self._tokenizer.all_special_ids):
            raise ValueError("it has no tokenizer")
        self._added_later = [folder.end] * folder.adds_end

    def split(self, text: str) -> list[str]:
        pieces = list(self._tokenizer.convert_ids_to_tokens(self._tokenizer.encode(text)))
        return pieces[:-1] if pieces[-1:] == self._added_later else pieces

    def join(self, pieces: list[str]) -> str:
        return str(self._tokenizer.decode(self._tokenizer.convert_tokens_to_ids(pieces), skip_special_tokens=True))
