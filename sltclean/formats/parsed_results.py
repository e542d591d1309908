"""Cleans what a recogniser has returned, by way of its JSON."""

import json
from collections.abc import Callable
from typing import Any

from sltclean.decide.decider import Decider
from sltclean.errors import InputError
from sltclean.formats.json_files import read_json
from sltclean.formats.language_choice import LanguageChoice
from sltclean.formats.passages import clean_pieces
from sltclean.text.cuts import apply_cuts

_NAME = "the result"


def cleaned_result(result: Any, decider: Decider, warn: Callable[[str], None]) -> Any:
    if not isinstance(result, dict | list | tuple):
        cure = "give parsed JSON, as from json.load or model_dump(), or give text to clean"
        raise InputError(f"clean_result takes a dict or a list, not {type(result).__name__}; {cure}")
    try:
        text = json.dumps(result, ensure_ascii=False, default=_plain)
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(f"{_NAME} is no JSON ({error}); give dicts, lists, strings and numbers") from None
    document = read_json(text, _NAME)
    LanguageChoice({decider.model.language: decider}, _NAME, warn).of_document(document)
    if any(clean_pieces(document, decider).removals.values()):
        text = apply_cuts(text, document.cuts())
    keys = _keys_of_tuples(result)
    return json.loads(
        text, object_hook=lambda own: own | {key: tuple(own[key]) for key in keys if isinstance(own.get(key), list)}
    )


def _plain(value: Any) -> Any:
    """Numbers and arrays of NumPy and PyTorch."""
    if not hasattr(value, "tolist"):
        raise TypeError(f"it holds a {type(value).__name__}")
    return value.tolist()


def _keys_of_tuples(result: Any) -> set[str]:
    """Transformers gives a chunk's times as a tuple, which JSON would turn into a list."""
    keys, pending = set(), [result]
    while pending:
        value = pending.pop()
        if isinstance(value, dict):
            keys |= {key for key, own in value.items() if isinstance(own, tuple)}
            pending += value.values()
        elif isinstance(value, list | tuple):
            pending += value
    return keys
