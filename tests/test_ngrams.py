from random import Random

import numpy as np
import pytest

from sltclean import InputError
from sltclean.features.language_model import LOG_STEP, LanguageModel
from sltclean.train.ngrams import estimate, read_arpa

ARPA = """
\\data\\
ngram  1=  5
ngram 2=2

\\1-grams:
-99\t<s>\t-0.5
-1.0\t</s>
-2.0\tRain\t-0.25
-1.5\tfalls
-1.0\t,

\\2-grams:
-0.5\t<s> Rain
-0.125\tRain falls
-0.1\tRain ,

\\end\\
"""


def forms(cleaner, text):
    words = cleaner.model.splitter.split(text)
    return cleaner.model.extractor.vocabulary.sentence(words, 0, len(words)).forms()


def read(cleaner, path):
    part = read_arpa(path, cleaner.model.splitter, cleaner.model.extractor.vocabulary, 10_000)
    return LanguageModel(part["keys"], part["values"]), len(part["keys"])


@pytest.mark.parametrize("most", [10_000, 150])
@pytest.mark.parametrize("context", ["", "a", "a b", "f e d", "a a a"])
def test_probabilities_sum_to_one_even_when_pruned(en, most, context):
    rng = Random(0)
    part = estimate([forms(en, " ".join(rng.choices("abcdef", (9, 5, 3, 2, 1, 1), k=6))) for _ in range(300)], most)
    model, history = LanguageModel(part["keys"], part["values"]), forms(en, context)[:-1]
    total = sum(10 ** model.log_probability(np.append(history, word)) for word in forms(en, "a b c d e f")[1:])
    assert len(part["keys"]) <= most
    # A probability and up to three back-off weights are each rounded by up to half a step.
    assert abs(np.log10(total)) <= 2 * LOG_STEP


def test_arpa_with_back_off(en, tmp_path):
    (tmp_path / "lm").write_text(ARPA)
    model, size = read(en, tmp_path / "lm")
    assert size == 6
    assert model.log_probability(forms(en, "rain")[:-1]) == -0.5
    assert model.log_probability(forms(en, "rain falls")[:-1]) == -0.125
    assert model.log_probability(forms(en, "falls")[:-1]) == -0.5 - 1.5
    assert model.log_probability(forms(en, "rain")) == -0.25 - 1.0


@pytest.mark.parametrize("space", "\u00a0\u202f\u2009\u3000\u2028\x85\x1c\f")
def test_an_arpa_word_may_hold_a_unicode_space(en, tmp_path, space):
    """The splitter finds two words or none in it, so its n-grams are left out."""
    unigrams = f"-3\t10{space}000\n-3\tz.{space}B.\t-0.5\n-3\t{space}\t-0.5\n-3\t{space}\n"
    bigrams = f"-1\tfalls{space}Rain falls\n-1\tRain {space}\n"
    content = ARPA.replace("-1.5", f"{unigrams}-1.5").replace("-0.125", f"{bigrams}-0.125")
    (tmp_path / "lm").write_text(content, encoding="utf-8")
    model, size = read(en, tmp_path / "lm")
    assert size == 6 and model.log_probability(forms(en, "rain falls")[:-1]) == -0.125


@pytest.mark.parametrize(
    "content, message",
    [("plain text", "no whole ARPA"), (ARPA[:-8], "no whole ARPA"), (ARPA.replace("-1.5", "x"), "line 10")],
)
def test_bad_arpa(en, tmp_path, content, message):
    (tmp_path / "lm").write_text(content)
    with pytest.raises(InputError, match=message):
        read(en, tmp_path / "lm")


def test_the_sample_models_are_read(en, data):
    assert read(en, data / "moses-sample/kenlm-test.arpa")[1] > 50
    assert read(en, data / "moses-sample/no-licence/mini.irstlm.en.3g.lm")[1] > 3000
