"""Where each recogniser's JSON has its speech, the copies of it, and the references to its words.

A path is keys and indexes with dots between them. "*" is each element of an array, and "" is the object itself.
"""

from dataclasses import dataclass, replace


@dataclass(frozen=True)
class Texts:
    """Objects that hold speech."""

    path: str
    keys: tuple[str, ...] = ("text",)  # the speech is under the first of these that an object has
    inner: tuple["Texts", ...] = ()  # the copies within each object
    words: bool = False  # they are words or less, and may be spelled otherwise than the text
    excerpts: bool = False  # each tells by its times, its channel or `start_word` which words it repeats
    stays: bool = False  # an emptied one is not dropped
    lower: bool = False  # no capital passes to it


@dataclass(frozen=True)
class References:
    """Array elements that stand for words, and go with them."""

    path: str
    words: str
    by: tuple[str, ...]  # the keys that both have; a bare number is the value of the first


@dataclass(frozen=True)
class Layout:
    signs: tuple[str, ...]  # paths that all lead somewhere; "|" parts alternatives
    speech: Texts
    copies: tuple[Texts, ...] = ()
    transcripts: str = ""  # if the file has several; the speech, the copies, `ranges` and `counts` are then in each
    shared: tuple[Texts, ...] = ()  # excerpts beside the transcripts, each from the first of its `channel`
    turns: tuple[str, ...] = ()  # objects that name the speaker of what starts when they do
    references: tuple[References, ...] = ()
    ranges: tuple[str, ...] = ()  # objects with `start_word` and `end_word`; excerpts need not be named here
    counts: tuple[str, ...] = ()  # numbers of the words that are said within their object's times
    needed: tuple[str, ...] = ()  # arrays whose object goes when they are emptied
    second: float = 1  # in the layout's unit of time


def words(path: str, *keys: str) -> Texts:
    return Texts(path, keys or ("word", "text"), words=True)


def whole(path: str = "", key: str = "text") -> Texts:
    return Texts(path, (key,), stays=True)


def excerpts(path: str, key: str = "text", *inner: Texts) -> Texts:
    return Texts(path, (key,), inner, excerpts=True)


def _segments(path: str) -> Texts:
    return Texts(path, inner=(words("words.*"), words("chars.*", "char")))


# Whisper and its relatives. `speakers` is insanely-fast-whisper's, and `ori_dict` is stable-ts's.
WORD_LISTS = (words("words.*"), words("word_segments.*"))
_WHISPER_COPIES = (whole(), *WORD_LISTS, _segments("speakers.*"), whole("ori_dict"), _segments("ori_dict.segments.*"))
SEGMENT_LISTS = ("segments", "transcription", "chunks", "speakers")
_WHISPER = [
    Layout(
        (f"{key}.*.text",),
        _segments(f"{key}.*"),
        (*(_segments(f"{later}.*") for later in SEGMENT_LISTS[n + 1 : -1]), *_WHISPER_COPIES),
        turns=("speakers.*",),
    )
    for n, key in enumerate(SEGMENT_LISTS)
]
SEGMENTS = Layout(("*.text", "*.start|*.timestamp", "*.end|*.duration|*.timestamp"), _segments("*"))
REPLY = Layout(("text",), whole(), _WHISPER_COPIES[1:])
EMPTY = replace(REPLY, signs=(), speech=SEGMENTS.speech)

_ASSEMBLY_AI = Layout(
    ("text|utterances", "audio_url|audio_duration|acoustic_model|status|utterances", "words|utterances|audio_url"),
    words("words.*", "text"),
    (
        whole(),
        excerpts("utterances.*", "text", words("words.*")),
        excerpts("sentiment_analysis_results.*"),
        excerpts("entities.*"),
        excerpts("iab_categories_result.results.*"),
        excerpts("content_safety_labels.results.*"),
    ),
    second=1000,
)
_ASSEMBLY_AI_PARTS = [
    Layout((key, "audio_duration"), _segments(f"{key}.*"), second=1000) for key in ("sentences", "paragraphs")
]

_AWS_ITEMS = words("results.items.*", "alternatives.0.content")
_AWS_CHANNELS = "results.channel_labels.channels.*"
_AWS_TURNS = ("results.speaker_labels.segments.*.items", "results.speaker_labels.*.segments.*.items")
_AWS_TEXTS = (
    whole("results.transcripts.*", "transcript"),
    excerpts("results.audio_segments.*", "transcript"),
    replace(excerpts("results.segments.*.alternatives.*", "transcript", words("items.*", "content")), stays=True),
)
_AWS = Layout(
    ("results.transcripts",),
    _AWS_ITEMS,
    _AWS_TEXTS,
    turns=tuple(f"{path}.*" for path in _AWS_TURNS),
    references=(
        References("results.audio_segments.*.items.*", _AWS_ITEMS.path, ("id",)),
        *(References(f"{path}.*", _AWS_ITEMS.path, ("start_time", "end_time")) for path in _AWS_TURNS),
    ),
    needed=_AWS_TURNS,
)
_AWS_BY_CHANNEL = replace(
    _AWS,
    signs=(*_AWS.signs, _AWS_CHANNELS),
    speech=replace(_AWS_ITEMS, path=f"{_AWS_CHANNELS}.items.*"),
    copies=(_AWS_ITEMS, *_AWS_TEXTS),
)

_DEEPGRAM_WORDS = replace(words("words.*", "punctuated_word", "word"), inner=(replace(words("", "word"), lower=True),))
_DEEPGRAM = Layout(
    ("results.channels.*.alternatives",),
    _DEEPGRAM_WORDS,
    (
        whole("", "transcript"),
        whole("paragraphs", "transcript"),
        excerpts("paragraphs.paragraphs.*.sentences.*"),
        excerpts("entities.*", "value"),
        excerpts("topics.*"),
    ),
    transcripts="results.channels.*.alternatives.*",
    shared=(
        excerpts("results.utterances.*", "transcript", _DEEPGRAM_WORDS),
        *(excerpts(f"results.{key}.segments.*") for key in ("sentiments", "topics", "intents")),
        excerpts("results.paragraphs.paragraphs.*.sentences.*"),
        whole("results.paragraphs", "transcript"),
    ),
    ranges=("summaries.*",),
    counts=("paragraphs.paragraphs.*.num_words",),
    needed=(
        "results.channels.*.alternatives.*.paragraphs.paragraphs.*.sentences",
        "results.paragraphs.paragraphs.*.sentences",
    ),
)
_DEEPGRAM_LIVE = replace(_DEEPGRAM, signs=("channel.alternatives",), transcripts="channel.alternatives.*")

LAYOUTS = (_AWS_BY_CHANNEL, _AWS, _DEEPGRAM, _DEEPGRAM_LIVE, *_WHISPER, _ASSEMBLY_AI, *_ASSEMBLY_AI_PARTS, SEGMENTS)

# What any layout calls these.
TIMES = (
    ("start", "end"),
    ("start_time", "end_time"),
    ("timestamp.0", "timestamp.1"),
    ("timestamp.start", "timestamp.end"),
)
MILLISECONDS = (("offsets.from", "offsets.to"),)
SPEAKERS = ("speaker", "speaker_label")
CHANNELS = ("channel", "channel_label")
LANGUAGES = (
    "language",
    "lang",
    "language_code",
    "result.language",
    "results.language_code",
    "results.channels.0.detected_language",
)
