"""Models on disk: a folder with `manifest.json` and a file for each part, most of them plain arrays."""

import hashlib
import io
import json
import os
import re
import zipfile
import zlib
from functools import cache, partial
from os import PathLike
from pathlib import Path
from tokenize import TokenError
from typing import Any

import numpy as np

from sltclean.errors import ModelError, OptionError
from sltclean.models.archives import compressed, decompressed, oversize
from sltclean.models.detectors import DETECTORS
from sltclean.models.model import Model
from sltclean.models.parts import CRF_PARTS, OPTIONAL_PARTS, PARTS, Part, PartError, blamed, file_part
from sltclean.text.writing import replacing_folder

# Format 2 adds the gate, the LSTM, the calibration and other detectors, all optional. So format 1 reads as it is.
# Format 3 adds the screen and the judge, optional too, and the label "padding", and compresses the network.
# Format 4 adds LSTM weights of one byte and the manifest's "asking", and its screen is an LSTM.
FORMAT_VERSION = 4
MANIFEST = "manifest.json"
_SHIPPED = {"default": Path(__file__).parent, "accurate": Path(__file__).parent / "accurate"}
SHIPPED_NAMES = tuple(_SHIPPED)
_FILES = {name: f"{name}.npz" for name in (*PARTS, *OPTIONAL_PARTS)}
_FILES |= {name: f"{name}.npz" for entry in DETECTORS.values() for name in entry.parts}
_FILES |= {"network": "network.onnx.gz", "tokenizer": "tokenizer.json"}
_EVERY_FILE = [*_FILES.items(), ("network", "network.onnx")]
_CURE = "copy or train it again"
_BAD_ARCHIVE = (EOFError, OSError, RuntimeError, zipfile.BadZipFile, zlib.error)
_UNREADABLE = (*_BAD_ARCHIVE, KeyError, SyntaxError, TokenError, TypeError, ValueError)


class ShippedModel(Model):
    """Pickles by name, since every installation has it."""

    def __reduce__(self) -> tuple[Any, ...]:
        return shipped_model, (self.language, "default" if self.detector_name == "crf" else "accurate")


def language_code(name: str) -> str:
    """ "de" for "de", "DE", "de-DE" and "de_DE.UTF-8"."""
    match = re.fullmatch(r"([A-Za-z]{2,3})(?:[-_][\w.@-]+)?", name) if isinstance(name, str) else None
    if match is None:
        raise OptionError(f"unknown language {name!r}; use a code such as en or de")
    return match[1].lower()


def shipped_languages() -> list[str]:
    return sorted(manifest.parent.name for manifest in _SHIPPED["default"].glob(f"*/{MANIFEST}"))


def shipped_model(language: str, name: str = "default") -> Model:
    if language not in shipped_languages():
        known = " or ".join(shipped_languages())
        raise OptionError(f"unknown language {language!r}; use {known}, or a model of your own")
    return _load_shipped(_SHIPPED[name] / language)


@cache
def _load_shipped(folder: Path) -> Model:
    return load_model(folder, ShippedModel)


def find_model(name: str | PathLike[str], language: str | None) -> Model:
    """The shipped model of a language, or the one in a folder, which must be of that language."""
    code = None if language is None else language_code(language)
    if isinstance(name, str) and name in _SHIPPED:
        if code is None:
            raise OptionError(f"no language given; name one of {', '.join(shipped_languages())} (-l)")
        return shipped_model(code, name)
    if not isinstance(name, str | PathLike):
        raise OptionError(f"the model is {name!r}; give 'default', 'accurate' or a folder")
    model = load_model(Path(name))
    if code not in (None, model.language):
        raise OptionError(f"the model in {os.fspath(name)} is for {model.language}, not {code}; leave the language out")
    return model


def load_model(folder: Path, kind: type[Model] = Model) -> Model:
    manifest = _read_manifest(folder)
    try:
        files = _files_of(folder, manifest)
        # A shipped model is known to be whole, so what it seldom needs can wait.
        waits = kind is ShippedModel and not manifest.get("asking", {}).get("crf", True)
        rest = {name: files.pop(name) for name in CRF_PARTS if waits and name in files}
        return kind(manifest, _read_parts(files), partial(_read_parts, rest) if rest else None)
    except PartError as part:
        raise ModelError(f"the model in {folder} is damaged (its {part} is missing or does not fit); {_CURE}") from None


def _read_manifest(folder: Path) -> dict[str, Any]:
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
    except OSError as error:
        cure = "give 'default', 'accurate' or a folder that `sltclean train` wrote"
        raise ModelError(f"no model in {folder} ({MANIFEST}: {error.strerror}); {cure}") from None
    except (ValueError, RecursionError):
        manifest = None
    version = manifest.get("format_version") if isinstance(manifest, dict) else None
    if not isinstance(version, int) or version < 1:
        raise ModelError(f"the model in {folder} is damaged ({MANIFEST} is unreadable); {_CURE}")
    if version > FORMAT_VERSION:
        raise ModelError(
            f"the model in {folder} is too new (format {version}, and this reads up to {FORMAT_VERSION}); "
            "upgrade sltclean"
        )
    return dict(manifest)


def _files_of(folder: Path, manifest: dict[str, Any]) -> dict[str, tuple[Path, str]]:
    """Each part's file and checksum.

    A shipped accurate model holds only its network and its judge, and shares the default model's other parts.
    """
    with blamed("manifest"):
        checksums, language = dict(manifest["checksums"]), manifest["language"]
    own = {name: (folder / file, checksums[file]) for name, file in _EVERY_FILE if file in checksums}
    if not manifest.get("shares_default"):
        return own
    if language not in shipped_languages():
        raise PartError("manifest")
    default = _SHIPPED["default"] / language
    return {name: file for name, file in _files_of(default, _read_manifest(default)).items() if name != "judge"} | own


def _read_parts(files: dict[str, tuple[Path, str]]) -> dict[str, Part]:
    return {name: _read_part(*file) for name, file in files.items()}


def _read_part(file: Path, checksum: str) -> Part:
    try:
        data = file.read_bytes()
    except OSError as error:
        raise ModelError(f"the model in {file.parent} is damaged ({file.name}: {error.strerror}); {_CURE}") from None
    if hashlib.sha256(data).hexdigest() != checksum:
        raise ModelError(f"the model in {file.parent} is damaged ({file.name} fails its checksum); {_CURE}")
    try:
        if file.suffix == ".npz" and _SHIPPED["default"] not in file.parents and (size := oversize(data)):
            claim = f"{file.name} would unpack to {min(size, 1 << 80) >> 20:,} MiB"
            raise ModelError(f"the model in {file.parent} is damaged ({claim}); {_CURE}")
        if file.suffix == ".gz":
            return file_part(decompressed(data))
        return unpack_part(data) if file.suffix == ".npz" else file_part(data)
    except _UNREADABLE:
        raise PartError(file.stem) from None


def unpack_part(data: bytes) -> Part:
    with np.load(io.BytesIO(data), allow_pickle=False) as arrays:
        return {name: np.asarray(arrays[name], order="C") for name in arrays.files}


def pack_part(part: Part) -> bytes:
    """An `.npz` without times in it, so that equal arrays give equal files."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, array in part.items():
            entry = zipfile.ZipInfo(f"{name}.npy")
            # Hashes do not compress, and unpacking them would slow every start.
            entry.compress_type = zipfile.ZIP_STORED if name.endswith("keys") else zipfile.ZIP_DEFLATED
            with archive.open(entry, "w", force_zip64=True) as file:
                np.save(file, array, allow_pickle=False)
    return buffer.getvalue()


def _packed(part: Part, file: str) -> bytes:
    if file.endswith(".npz"):
        return pack_part(part)
    return compressed(part["bytes"].tobytes()) if file.endswith(".gz") else part["bytes"].tobytes()


def check_destination(folder: Path) -> None:
    """Saving replaces a folder, so it must hold nothing but a model."""
    own = {MANIFEST, *(file for _, file in _EVERY_FILE)}
    if folder.exists() and (not folder.is_dir() or any(file.name not in own for file in folder.iterdir())):
        raise OptionError(f"{folder} holds something other than a model; name a new or empty folder")


def save_model(model: Model, folder: Path, shares_default: bool = False) -> None:
    check_destination(folder)
    names = ("network", "tokenizer", "judge") if shares_default else model.parts
    files = {_FILES[name]: _packed(part, _FILES[name]) for name, part in model.parts.items() if name in names}
    checksums = {name: hashlib.sha256(data).hexdigest() for name, data in files.items()}
    manifest = {
        **model.manifest,
        "format_version": FORMAT_VERSION,
        "checksums": checksums,
        "shares_default": shares_default,
    }
    files[MANIFEST] = json.dumps(manifest, ensure_ascii=False, indent=1, sort_keys=True).encode() + b"\n"
    with replacing_folder(folder) as draft:
        for name, data in files.items():
            (draft / name).write_bytes(data)
