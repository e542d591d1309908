"""The tokens by which NLLB ("deu_Latn") and M2M-100 ("__de__") are told a language."""

import re
from collections.abc import Collection

from sltclean.errors import OptionError

NLLB_CODE = re.compile(r"[a-z]{3}_[A-Z][a-z]{3}")
_TOKEN = re.compile(rf"{NLLB_CODE.pattern}|__[a-z]{{2,3}}__")
# NLLB names one variety where ISO 639-1 has a group, such as Standard Arabic, so ISO's own table would not do.
_THREE_LETTERS = {
    "ar": "arb", "bg": "bul", "bn": "ben", "ca": "cat", "cs": "ces", "da": "dan", "de": "deu", "el": "ell",
    "en": "eng", "es": "spa", "et": "est", "fa": "pes", "fi": "fin", "fr": "fra", "ga": "gle", "he": "heb",
    "hi": "hin", "hr": "hrv", "hu": "hun", "id": "ind", "is": "isl", "it": "ita", "ja": "jpn", "ko": "kor",
    "lt": "lit", "lv": "lvs", "ms": "zsm", "mt": "mlt", "nb": "nob", "nl": "nld", "nn": "nno", "no": "nob",
    "pl": "pol", "pt": "por", "ro": "ron", "ru": "rus", "sk": "slk", "sl": "slv", "sr": "srp", "sv": "swe",
    "sw": "swh", "ta": "tam", "th": "tha", "tr": "tur", "uk": "ukr", "ur": "urd", "vi": "vie", "zh": "zho",
}  # fmt: skip


def language_tokens(vocabulary: Collection[str], languages: tuple[str, str], model: str) -> tuple[str, ...]:
    """The source's and the target's, or none if the model is of neither family."""
    # Any vocabulary may have a piece such as "__all__". Those of the two families have one for English.
    if "eng_Latn" not in vocabulary and "__en__" not in vocabulary:
        return ()
    known = list(filter(_TOKEN.fullmatch, vocabulary))
    return tuple(_token(known, language, model) for language in languages)


def _token(known: list[str], language: str, model: str) -> str:
    code = _THREE_LETTERS.get(language, language)
    found = [token for token in known if token in (language, f"__{language}__") or token.startswith(f"{code}_")]
    if len(found) > 1:
        raise OptionError(f"{model} has several scripts for {language}; name the language as {' or '.join(found)}")
    if not found:
        example = "eng_Latn" if "eng_Latn" in known else "en"
        cure = f"give SRC_LANG= and TGT_LANG= a code from its model card, such as {example}"
        raise OptionError(f"{model} has no language {language}; {cure}")
    return found[0]
