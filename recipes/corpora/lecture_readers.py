"""A reader for each kind of transcript. It takes the file of one document, and gives its sentences."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from recipes.corpora.transcripts import cue_texts, heard_sentences, read_text, sentences, spelling

_WIKI_MARKUP = re.compile(r">>|&(?:gt|nbsp);")
_MOST_CHARACTERS_A_STOP = 300
_SPOKEN_PARAGRAPHS = ("J", "J_1", "O", "Z")

_YALE_HEADING = re.compile(r"Chapter \d+[.:][^][]{0,150}\[[\d:]+] ?")
_YALE_LOST_SPACE = re.compile(r"(?<=[]a-z0-9”)][.?!])(?=[A-Z“\[])|(?<=[.?!]”)(?=[A-Z])")
_YALE_SENTENCE_END = re.compile(r"(?<=[.?!])(?<!\b(?:Mr|Dr|St)\.)(?<!Mrs\.)(?<![ .][A-Z]\.) (?![a-z])")
_YALE_SPEAKER = re.compile(r"^(?:Students?|Professor [\w. ]{3,30}): ")
_YALE_START = re.compile(r"[A-Z0-9“‘(]")
_YALE_HOLE = re.compile(r" [ ,.;:?!)']|\(\)|“”|[][]")


def read_workshop(path: Path) -> list[str]:
    return heard_sentences(cue_texts(path), "en")


def read_volunteers_subtitles(path: Path) -> list[str]:
    return heard_sentences(cue_texts(path), "de")


def read_corrected_subtitles(path: Path) -> list[str]:
    return sentences(cue_texts(path))


def read_script(path: Path) -> list[str]:
    return [" ".join(line.split()) for line in read_text(path).split("\n") if spelling(line)]


def read_monologue(path: Path) -> list[str]:
    return heard_sentences(read_text(path).split("\n"), "de")


def read_wiki_page(path: Path) -> list[str]:
    """The lines of a page count only if it has too few full stops to go by."""
    *_, body = read_text(path).split("---", maxsplit=2)
    body = _WIKI_MARKUP.sub(" ", body)
    is_punctuated = len(body) < body.count(".") * _MOST_CHARACTERS_A_STOP
    return heard_sentences([body] if is_punctuated else body.split("\n"), "de")


def read_utterances(path: Path) -> list[str]:
    utterances = json.loads(read_text(path)).get("utterances") or ()
    return [sentence for utterance in utterances for sentence in heard_sentences([utterance["text"]], "de")]


def read_whisper_result(path: Path) -> list[str]:
    result = json.loads(read_text(path))
    segments = result.get("segments")
    return heard_sentences([segment["text"] for segment in segments] if segments else [result["text"]], "de")


def read_council_session(path: Path) -> list[str]:
    """Guests and citizens, who stand in no register of the council, are left out."""
    registers = [read_text(register) for register in path.parents[2].glob("*/registry.json")]
    found = []
    for speech in json.loads(read_text(path)):
        if speech.get("transcription") and any(speech["speaker"] in register for register in registers):
            found += heard_sentences(speech["transcription"].split("\n"), "de")
    return found


def _speakers_paragraphs(speech: ElementTree.Element) -> Iterator[str]:
    has_the_floor = False
    for part in speech:
        if part.tag == "name":  # the chair steps in
            has_the_floor = False
        elif part.get("klasse") == "redner":
            has_the_floor = True
        elif has_the_floor and part.get("klasse") in _SPOKEN_PARAGRAPHS:
            yield "".join(part.itertext()).replace("\N{SOFT HYPHEN}", "")


def read_plenary_record(path: Path) -> list[str]:
    speeches = ElementTree.fromstring(read_text(path).encode()).iter("rede")
    return [sentence for speech in speeches for sentence in sentences(_speakers_paragraphs(speech), most_words=200)]


def read_yale_lecture(path: Path) -> list[str]:
    """This copy has lost every word in italics. A sentence that shows such a hole is dropped."""
    text = read_text(path).translate(str.maketrans("\N{NO-BREAK SPACE}’", " '"))
    text = _YALE_LOST_SPACE.sub(" ", _YALE_HEADING.sub("", text).strip())
    found = (_YALE_SPEAKER.sub("", sentence) for sentence in _YALE_SENTENCE_END.split(text))
    return [" ".join(own.split()) for own in found if _YALE_START.match(own) and not _YALE_HOLE.search(own)]
