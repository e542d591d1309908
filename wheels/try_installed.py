"""Runs an installed sltclean[neural], for cibuildwheel and .ci/check-install. Start it outside the checkout."""

import subprocess
import sys
import sysconfig
from pathlib import Path

from sltclean.text.lexicon import Lexicon, shipped_lexicon_folder

COMMAND = Path(sysconfig.get_path("scripts")) / "sltclean"
EXAMPLES = {"en": ("Um, we we start.", "We start."), "de": ("Äh, wir wir beginnen.", "Wir beginnen.")}
OPTIONS = (["--model", "default"], ["--model", "accurate"], ["--decoder", "ilp"], ["-j", "2"])


def output(*command: str | Path, text: str = "") -> str:
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout.strip()


def main() -> None:
    for language, (spoken, clean) in EXAMPLES.items():
        for options in OPTIONS:
            cleaned = output(COMMAND, "-l", language, *options, text=spoken)
            assert cleaned == clean, f"{options} gave {cleaned!r}"
        assert "<del" in output(COMMAND, "review", "-l", language, text=spoken)
    assert Lexicon.from_folder(shipped_lexicon_folder("de")).compound_links
    assert Path(output(sys.executable, "-m", "sltclean.plugins.opuscleaner")).is_file()
    print("The installed command works.")


if __name__ == "__main__":
    main()
