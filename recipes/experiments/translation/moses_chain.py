"""Any command that maps lines to lines, inside the Moses chain."""

import shlex
import subprocess
from collections.abc import Sequence
from pathlib import Path

from sacremoses import MosesDetokenizer, MosesDetruecaser, MosesPunctNormalizer, MosesTokenizer, MosesTruecaser

from recipes.experiments.translation.systems import System
from sltclean.errors import InputError, OptionError
from sltclean.train.steps import fingerprint


class MosesChain(System):
    """Normalise, tokenise and truecase come before the cleaner; decode, detruecase and detokenise after it.

    Without the decoder's own truecasing model, one is trained on `text`.
    """

    tokenized = True
    at_once = 2000  # a decoder may take minutes to load

    def __init__(
        self, command: str, languages: tuple[str, str], truecase_model: Path | None, text: Sequence[str]
    ) -> None:
        self.name = command
        self._normaliser, self._tokeniser = MosesPunctNormalizer(languages[0]), MosesTokenizer(languages[0])
        self._detruecaser, self._detokeniser = MosesDetruecaser(), MosesDetokenizer(languages[1])
        try:
            named = [Path(part) for part in shlex.split(command)]
        except ValueError as error:
            raise OptionError(f"cannot read DECODER= ({error}); check its quotes") from None
        # A changed moses.ini is another system.
        files = [(str(file), file.stat().st_mtime_ns) for file in named if len(str(file)) < 250 and file.is_file()]
        self.identity = fingerprint(command, languages, files)
        try:
            self._truecaser = MosesTruecaser(str(truecase_model) if truecase_model else None)
        except (OSError, ValueError) as error:
            raise InputError(f"cannot read {truecase_model} ({error}); give a Moses truecasing model") from None
        if not truecase_model:
            self._truecaser.train([self._tokenised(line).split() for line in text])

    def _tokenised(self, line: str) -> str:
        return str(self._tokeniser.tokenize(self._normaliser.normalize(line), return_str=True))

    def prepare(self, lines: Sequence[str]) -> list[str]:
        return [self._truecaser.truecase(self._tokenised(line), return_str=True) for line in lines]

    def translate(self, lines: Sequence[str]) -> list[str]:
        given = "".join(f"{line}\n" for line in lines).encode(errors="replace")
        done = subprocess.run(self.name, shell=True, input=given, capture_output=True)
        if done.returncode:
            said = done.stderr.decode(errors="replace").strip().rpartition("\n")[2][:300] or "no message"
            raise InputError(f"the decoder `{self.name}` failed with status {done.returncode} ({said}); run it by hand")
        answers = done.stdout.decode(errors="replace").removesuffix("\n").split("\n") if done.stdout else []
        if len(answers) != len(lines):
            cure = "it must write one line for each, and its messages to standard error"
            raise InputError(f"the decoder `{self.name}` returned {len(answers)} lines for {len(lines)}; {cure}")
        return [self._detokeniser.detokenize(self._detruecaser.detruecase(answer)) for answer in answers]
