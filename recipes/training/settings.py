"""Every setting of the shipped models."""

from dataclasses import dataclass
from typing import NamedTuple

from sltclean.decide.settings import Thresholds
from sltclean.train.neural.lessons import Amounts
from sltclean.train.pipeline import Settings


class Shown(NamedTuple):
    """How often in a pass a corpus's units are shown, and in which forms."""

    copies: float  # of a unit with a repair
    fluent_copies: float
    bare_share: float = 0.2  # in lower case without punctuation
    hesitant_share: float = 0  # with hesitations put in


# By the names of `mixture.units_of`.
Mixture = dict[str, Shown]


class Stage(NamedTuple):
    """One pass of the transformer."""

    mixture: Mixture
    rate: float


@dataclass(frozen=True)
class Recipe:
    encoder: str
    revision: str
    layers: int
    most_pieces: int
    stages: tuple[Stage, ...]
    network_from: float  # the least doubt of the LSTM around which the transformer reads; 0 for everywhere
    lectures: tuple[str, ...]  # the sets whose unlabelled lines are text for the clusters and the language models
    mixture: Mixture  # for the cascade, the CRF, and each pass of the LSTM
    crf: Settings
    for_the_lstm: Mixture  # besides
    quick: bool  # whether the LSTM is narrowed, and the judge does without the CRF, which is slower than all the rest
    lstm: Amounts
    lstm_passes: int
    judged: Mixture  # of the units that are held back
    judged_accurate: Mixture  # instead or besides, for the accurate model
    thresholds: dict[str, Thresholds]  # by model


# The share of each corpus that no detector learns from, so that the judge learns how they err on new text.
HELD_BACK = {
    "switchboard": 0.03,
    "nict": 0.01,
    "disfl-qa": 0.05,
    "passages": 0.15,
    "mined-1": 0.15,
    "mined-2": 0.15,
    "mined-3": 1,
    "distilled": 0,
}
USUALLY_HELD_BACK = 0.1
# The corpora whose fluent words are text for the clusters and the language models.
MODELLED = ("switchboard", "ami", "duel", "pentoref", "disco-de", "passages", "mined-1")
MOST_OF_A_LECTURE_SET = 700_000  # words
# The most words of each set that the accurate model labels.
DISTILLED_FROM = {
    "en": {
        "speech/coderefinery": 200_000,
        "speech/mit-6824": 100_000,
        "speech/mit-6s081": 100_000,
        "prose/yale": 330_000,
        "prose/maths": 40_000,
    },
}
HESITATIONS = {"en": ("uh", "um"), "de": ("äh", "ähm")}

ENGLISH = Recipe(
    encoder="sentence-transformers/all-MiniLM-L12-v2",
    revision="a50ef00143b4d5391434df20ae11632588ac25be",
    layers=8,
    most_pieces=36_000,
    stages=(
        Stage(
            {
                "switchboard": Shown(1, 0.1, 0.65),
                "ami": Shown(1, 0.2, 0.25),
                "nict": Shown(0.08, 0.005, 0.3),
                "disfl-qa": Shown(0.7, 0),
            },
            rate=2e-4,
        ),
        Stage(
            {
                "switchboard": Shown(0.2, 0.03, 0.7),
                "ami": Shown(0.3, 0.1, 0.25),
                "disfl-qa": Shown(0.25, 0.1),
                "disfluent": Shown(1, 1),
                "fluent": Shown(0, 0.4, 0.1, 0.5),
                "passages": Shown(1, 0.5, 0.1, 0.2),
                "mined-1": Shown(1, 1, 0.1, 0.3),
            },
            rate=1.8e-4,
        ),
        Stage(
            {
                "switchboard": Shown(0.33, 0.06, 0.7),
                "ami": Shown(0.6, 0.2, 0.25),
                "disfl-qa": Shown(0.35, 0.15),
                "disfluent": Shown(0.5, 0.5),
                "corrections": Shown(1.5, 1.5, 0.1),
                "look-alikes": Shown(2, 2, 0.1, 0.15),
                "fluent-rhetoric": Shown(0, 1, 0.1, 0.4),
                "hard": Shown(0, 0.08, 0.1, 0.5),
                "passages": Shown(1, 0.4, 0.08, 0.2),
                "mined-1": Shown(1, 0.5, 0.08, 0.3),
                "mined-2": Shown(1.4, 1, 0.08, 0.3),
            },
            rate=1.6e-4,
        ),
    ),
    network_from=0.09,
    lectures=("speech/coderefinery", "speech/mit-6824", "speech/mit-6s081", "prose/yale", "prose/maths"),
    mixture={
        "switchboard": Shown(1, 0.25, 0.7),
        "ami": Shown(1.3, 0.8, 0.25),
        "nict": Shown(0.1, 0.01, 0.3),
        "passages": Shown(1.5, 1.2, 0.1, 0.25),
        "mined-1": Shown(1.3, 1.2, 0.1, 0.3),
        "mined-2": Shown(1.3, 1.2, 0.1, 0.3),
        "disfluent": Shown(1, 1),
        "corrections": Shown(2, 2, 0.15),
        "look-alikes": Shown(3, 3, 0.15, 0.15),
        "fluent": Shown(0, 1, 0.15, 0.4),
        "fluent-rhetoric": Shown(0, 2, 0.15, 0.4),
        "hard": Shown(0, 0.25, 0.1, 0.4),
        "edited": Shown(0, 0.15, 0.1, 0.7),
    },
    crf=Settings(
        fluent_prose=0, synthetic_prose=0.06, parallel_prose=0.01, mined_prose=0, most_words=1_100_000, epochs=8, l2=8
    ),
    for_the_lstm={"distilled": Shown(0.6, 0.5, 0.08, 0.35)},
    quick=True,
    lstm=Amounts(0, 0, 0, 0.005, 0, 0.03, 0.05, restarts=12, silent_restarts=0.5, swaps=3),
    lstm_passes=10,
    judged={
        "switchboard": Shown(6, 3, 0.5),
        "ami": Shown(2, 2, 0.1),
        "passages": Shown(2, 2, 0.08, 0.3),
        "mined-1": Shown(2, 2, 0.08, 0.3),
        "mined-2": Shown(2, 2, 0.08, 0.3),
        "mined-3": Shown(1, 1.5, 0.03, 0.3),
        "disfluent": Shown(2, 2),
        "corrections": Shown(3, 3, 0.1),
        "look-alikes": Shown(3, 3, 0.1, 0.3),
        "fluent": Shown(0, 2, 0.1, 0.5),
        "fluent-rhetoric": Shown(0, 3, 0.1, 0.5),
        "hard": Shown(0, 5, 0.03, 0.5),
        "edited": Shown(0, 5, 0.03, 0.7),
    },
    judged_accurate={"disfl-qa": Shown(6, 6, 0.1)},
    thresholds={
        "default": Thresholds(usual=0.44, bare=0.35, stumble=0.2, word=0.8, likely=0.3, padding=0.45),
        "accurate": Thresholds(usual=0.42, bare=0.35, stumble=0.2, word=0.8, likely=0.3, padding=0.4),
    },
)

GERMAN = Recipe(
    encoder="distilbert/distilbert-base-german-cased",
    revision="6f96562de9886779ce7d48810dff8f5c4afb6d0b",
    layers=4,
    most_pieces=36_000,
    stages=(
        Stage(
            {
                "duel": Shown(2, 0.5, 0.25),
                "pentoref": Shown(1, 0.05, 0.25),
                "disco-de": Shown(1.5, 1, 0.15),
                "disfluent": Shown(1, 1),
                "requests-errands": Shown(1, 1, 0.15),
                "requests-everyday": Shown(1, 1, 0.15),
                "requests-restarts": Shown(1, 1, 0.15),
                "requests-swaps": Shown(1, 1, 0.15),
                "conversation": Shown(1, 1),
                "conversation-plans": Shown(1, 1),
                "passages": Shown(1.5, 0.3, 0.15, 0.4),
            },
            rate=1.2e-4,
        ),
        Stage(
            {
                "duel": Shown(1, 0.3, 0.25),
                "disco-de": Shown(1, 0.5, 0.15),
                "disfluent": Shown(0.4, 0.4),
                "fluent": Shown(0, 0.6, 0.1, 0.5),
                "fluent-talks": Shown(0, 1, 0.1, 0.5),
                "passages": Shown(1, 0.25, 0.1, 0.4),
                "mined-1": Shown(1, 0.9, 0.1, 0.35),
            },
            rate=1.1e-4,
        ),
        Stage(
            {
                "duel": Shown(2, 0.6, 0.25),
                "disco-de": Shown(1.5, 1, 0.15),
                "disfluent": Shown(0.3, 0.3),
                "requests-everyday": Shown(1, 1, 0.15),
                "requests-restarts": Shown(1, 1, 0.15),
                "requests-swaps": Shown(1, 1, 0.15),
                "corrections": Shown(1.5, 1.5, 0.1),
                "look-alikes": Shown(2, 2, 0.1, 0.15),
                "hard": Shown(0, 0.05, 0.1, 0.5),
                "passages": Shown(1, 0.25, 0.08, 0.35),
                "mined-1": Shown(0.8, 0.3, 0.08, 0.35),
                "mined-2": Shown(1.2, 1, 0.08, 0.35),
            },
            rate=1e-4,
        ),
    ),
    network_from=0,
    lectures=("speech/kiosk", "speech/tmda", "speech/monologues", "speech/architektur", "prose/propa", "prose/maths"),
    mixture={
        "duel": Shown(3, 2, 0.25),
        "pentoref": Shown(1, 0.3, 0.25),
        "disco-de": Shown(3, 2, 0.15),
        "passages": Shown(1.5, 1.2, 0.1, 0.35),
        "mined-1": Shown(1.3, 1.1, 0.1, 0.35),
        "mined-2": Shown(1.3, 1.1, 0.1, 0.35),
        "disfluent": Shown(1, 1),
        "corrections": Shown(2, 2, 0.15),
        "requests-everyday": Shown(1.5, 1.5, 0.15),
        "requests-errands": Shown(1, 1, 0.15),
        "requests-restarts": Shown(1.5, 1.5, 0.1),
        "requests-swaps": Shown(1.5, 1.5, 0.1),
        "conversation": Shown(1, 1),
        "conversation-plans": Shown(1, 1),
        "look-alikes": Shown(3, 3, 0.15, 0.15),
        "fluent": Shown(0, 1, 0.15, 0.4),
        "fluent-talks": Shown(0, 2, 0.15, 0.4),
        "hard": Shown(0, 0.2, 0.1, 0.4),
        "edited": Shown(0, 0.12, 0.1, 0.7),
    },
    crf=Settings(
        fluent_prose=0, synthetic_prose=0.12, parallel_prose=0.01, mined_prose=0, most_words=1_000_000, epochs=8, l2=6
    ),
    for_the_lstm={},
    quick=False,
    lstm=Amounts(0, 0, 0, 0.005, 0, 0.1, 0.1, restarts=12, silent_restarts=0.5, swaps=6),
    lstm_passes=8,
    judged={
        "duel": Shown(4, 4, 0.25),
        "pentoref": Shown(1, 1, 0.25),
        "disco-de": Shown(8, 4, 0.1),
        "passages": Shown(2, 2, 0.08, 0.4),
        "mined-1": Shown(2, 2, 0.08, 0.4),
        "mined-2": Shown(2, 2, 0.08, 0.4),
        "disfluent": Shown(2, 2),
        "corrections": Shown(3, 3, 0.1),
        "requests-everyday": Shown(2, 2, 0.1),
        "requests-errands": Shown(2, 2, 0.1),
        "requests-restarts": Shown(2, 2, 0.1),
        "requests-swaps": Shown(2, 2, 0.1),
        "look-alikes": Shown(3, 3, 0.1, 0.3),
        "fluent": Shown(0, 2, 0.1, 0.5),
        "fluent-talks": Shown(0, 3, 0.1, 0.5),
        "hard": Shown(0, 5, 0.03, 0.5),
        "edited": Shown(0, 5, 0.03, 0.7),
    },
    judged_accurate={"disco-de": Shown(24, 8, 0.05), "duel": Shown(10, 6, 0.25), "edited": Shown(0, 3, 0.03, 0.7)},
    thresholds={
        "default": Thresholds(usual=0.65, bare=0.5, short=0.45, padding=0.4),
        "accurate": Thresholds(usual=0.57, bare=0.52, short=0.45, padding=0.35),
    },
)

RECIPES = {"en": ENGLISH, "de": GERMAN}
