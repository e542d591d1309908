"""The sets of lectures and talks: where each one's documents lie, what they are called, and how they are read."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from recipes.corpora import lecture_readers as readers
from recipes.corpora import mit_drafts

_LONGEST_NAME = 90


class LectureSet(NamedTuple):
    folder: str  # in the folder of corpora: "speech" is as spoken, "prose" is edited
    source: str
    paths: str  # a pattern for the documents' paths in the repository; its groups make up a document's name
    read: Callable[[Path], list[str]]

    def documents(self, checkout: Path) -> list[tuple[str, Path]]:
        """In the order of their paths. Two may have one name."""
        paths = sorted(path.relative_to(checkout).as_posix() for path in checkout.rglob("*.*"))
        matches = (match for path in paths if (match := re.fullmatch(self.paths, path)))
        return [(_name(match), checkout / match[0]) for match in matches]


def _name(path: re.Match[str]) -> str:
    return "-".join(re.findall("[A-Za-z0-9]+", " ".join(path.groups())))[:_LONGEST_NAME]


_DRAFTS = r"draft/(.*)\.draft\.srt"
_CORRECTED = r"(.*(?:_korrigiert|[-_]de|[-_]deutsch))\.(?:sbv|srt)"
_MONOLOGUES = r"podcasts/(CriticalInfinityShorts|futurehistories|mmM|ZwischenZweiDeckeln)/(?:.*/)?(.*)\.txt"
_SCIENCES = r"yale_dataset/(?:astro|biomed|chem|ecol|econ|geol|molec|physics)[^/]*/(.*/lecture-[^/]*)_transcript\.txt"
_SESSIONS = r"data/.*/session-speeches-(.*)\.json"
_EPISODES = r"src/data/transcripts/([^-]*).*\.json"

SETS = {
    "mit-6824.en": LectureSet("speech", "mit-6824", _DRAFTS, mit_drafts.read_draft),
    "mit-6s081.en": LectureSet("speech", "mit-6s081", _DRAFTS, mit_drafts.read_draft),
    "coderefinery.en": LectureSet("speech", "coderefinery", r"(.*)/out/(.*)\.srt", readers.read_workshop),
    "tmda.de": LectureSet("speech", "tmda", r"transcripts/(folge-\d+)\.txt", readers.read_wiki_page),
    "kiosk.de": LectureSet("speech", "kiosk", _EPISODES, readers.read_utterances),
    "magdeburg.de": LectureSet("speech", "magdeburg", _SESSIONS, readers.read_council_session),
    "architektur.de": LectureSet("speech", "architektur", r"transcriptions/(\d+)\.json", readers.read_whisper_result),
    "monologues.de": LectureSet("speech", "monologues", _MONOLOGUES, readers.read_monologue),
    "yale.en": LectureSet("prose", "yale", _SCIENCES, readers.read_yale_lecture),
    "maths.en": LectureSet("prose", "maths", r"(.*)/english/transcript\.txt", readers.read_script),
    "maths.de": LectureSet("prose", "maths", r"(.*)/german/community\.srt", readers.read_volunteers_subtitles),
    "modellierung.de": LectureSet("prose", "modellierung", _CORRECTED, readers.read_corrected_subtitles),
    "propa.de": LectureSet("prose", "propa", _CORRECTED, readers.read_corrected_subtitles),
    "bundestag.de": LectureSet("prose", "bundestag", r"parser/data_20/(.*)\.xml", readers.read_plenary_record),
}
