"""Makes the fluent sets on which harm is measured, and the parallel training text, which has none of their lines."""

import json
import re
from collections.abc import Iterable
from itertools import chain
from pathlib import Path

from recipes.corpora import translations
from recipes.corpora.corpus import Files
from recipes.corpora.translations import Pair

# For each language and split, the places of its lines in `fluent_pool`, counted from 0.
SELECTION = Path(__file__).with_name("fluent_selection.json")
# What the chats have in place of names and numbers, such as #ADDRESS#, PRS-ORG and NAME-F.
_PLACEHOLDER = re.compile(r"#[A-Z_]+(?:-\d)?#|[A-Z]{3}-[A-Z]{3}|NAME-[MFN]")


def fluent_pool(ted: Path, wmt22: Path, tatoeba: Path) -> list[Pair]:
    return [*translations.ted(ted), *translations.wmt(wmt22, 2022), *translations.opus_tatoeba(tatoeba)]


def _fluent_sets(pool: list[Pair]) -> dict[tuple[str, str], list[str]]:
    return {
        (language, split): [getattr(pool[place], language) for place in places]
        for language, splits in json.loads(SELECTION.read_bytes()).items()
        for split, places in splits.items()
    }


def convert_fluent(ted: Path, wmt22: Path, tatoeba: Path) -> Files:
    sets = _fluent_sets(fluent_pool(ted, wmt22, tatoeba))
    return {f"fluent/{language}.{split}.txt": lines for (language, split), lines in sets.items()}


def _is_translation(pair: Pair) -> bool:
    """Not a copy, and not so uneven that the lines must be out of step."""
    shorter, longer = sorted(map(len, pair))
    return pair.de != pair.en and shorter > 0 and longer <= 3 * shorter + 20


def _training_lines(parts: dict[str, Iterable[Pair]], held_out: set[str]) -> dict[str, list[str]]:
    """A pair counts for the first part that has it."""
    owners: dict[Pair, str] = {}
    for name, pairs in parts.items():
        for pair in pairs:
            if _is_translation(pair) and held_out.isdisjoint(pair):
                owners.setdefault(pair, name)
    return {name: ["\t".join(pair) for pair, owner in owners.items() if owner == name] for name in parts}


def convert_parallel(
    ted: Path,
    wmt22: Path,
    tatoeba: Path,
    anki: Path,
    news: Path,
    wmt21: Path,
    wmt23: Path,
    ntrex: Path,
    europarl: Path,
    bcontrast: Path,
    chat_task: Path,
) -> Files:
    years = map(translations.wmt, (wmt21, wmt22, wmt23), (2021, 2022, 2023))
    chats = chain(translations.bcontrast(bcontrast), translations.chat_task(chat_task))
    parts: dict[str, Iterable[Pair]] = {
        "tatoeba": chain(translations.anki(anki), translations.opus_tatoeba(tatoeba)),
        "wmt": chain(translations.opus_news(news), *years, translations.ntrex(ntrex)),
        "ted": translations.ted(ted),
        "europarl": translations.europarl(europarl),
        "chat": (pair for pair in chats if not any(map(_PLACEHOLDER.search, pair))),
    }
    lines = _training_lines(parts, set().union(*_fluent_sets(fluent_pool(ted, wmt22, tatoeba)).values()))
    # TED's terms allow no derived works, so its talks are only measured on.
    return {f"parallel/{name}.de-en.tsv.xz": lines[name] for name in parts if name != "ted"}
