"""The classifiers of Rasooli and Tetreault's four models, as data for the one engine in cascade.pyx."""

from dataclasses import dataclass, field, replace

from sltclean.parser.state import DM, IJ, LEFT_ARC, REDUCE, RIGHT_ARC, RP, SHIFT

TEMPLATES = ("GBPF", "GS", "GB", "GL", "GT", "GN", "GIC", "GPNG", "LN", "LD", "LL", "LIC", "extras")


@dataclass(frozen=True)
class Classifier:
    """Chooses one of its options: a kind of action, with each span that it may take, or the next classifier.

    `templates` gives the longest n-gram of each. GT stands for GT, GTP, GGT and GGTP, and GN for GN and GNR.
    """

    name: str
    options: tuple["int | Classifier", ...]
    templates: dict[str, int] = field(default_factory=dict)

    def all(self) -> list["Classifier"]:
        return [self, *(below for option in self.options if isinstance(option, Classifier) for below in option.all())]

    def extended(self) -> "Classifier":
        """The same with features beyond the paper's."""
        options = tuple(option.extended() if isinstance(option, Classifier) else option for option in self.options)
        return replace(self, options=options, templates={**self.templates, "extras": 1})


_ARC_EAGER = (SHIFT, REDUCE, LEFT_ARC, RIGHT_ARC)
_REMOVALS = (DM, IJ, RP)
_RT13 = {"GS": 4, "GB": 4, "GL": 6, "GT": 5, "GN": 4, "GIC": 6, "LL": 6, "LD": 1}
_FILLER_SPAN = {"GB": 4, "GT": 5, "GN": 4, "GPNG": 4, "LD": 1}

PLAIN = Classifier("C5", _ARC_EAGER, {"GBPF": 1})
M1 = Classifier("joint", _ARC_EAGER + _REMOVALS, {**_RT13, "GBPF": 1})
RT13 = Classifier("C1", (PLAIN, *_REMOVALS), _RT13)
M2E = Classifier("C1", (PLAIN, *_REMOVALS), {**_RT13, "LIC": 6, "GBPF": 1, "GPNG": 4, "LD": 0})
M6 = Classifier(
    "C1",
    (
        Classifier(
            "C4",
            (PLAIN, Classifier("C6", (RP,), {"GBPF": 1, "LL": 6, "GPNG": 4, "LN": 6, "LD": 1, "LIC": 13})),
            {"GBPF": 1, "GS": 6, "GT": 5, "GN": 4, "GIC": 13},
        ),
        Classifier("C2", (DM,), {**_FILLER_SPAN, "LN": 24}),
        Classifier("C3", (IJ,), {**_FILLER_SPAN, "LN": 12}),
    ),
    {"GBPF": 1, "GB": 4, "GL": 6, "GT": 5, "GN": 4, "GIC": 6},
)
DEFAULT = M6.extended()
