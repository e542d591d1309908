import pytest
from conftest import cleaned


@pytest.mark.parametrize(
    "before, after",
    [
        ("um um we we sail\nuh uh\nalone\n\n", "um we sail\nuh\nalone\n\n"),
        ("a we saw the\r\nb the sea uh", "a we saw the\r\nb the sea"),
        ("a\tUm, we  sail. \rb\tuh\r", "a\tWe  sail. \rb\r"),
        (" a WE <sil> WE(2) [UM] SAIL <unk>\n", " a <sil> WE(2) SAIL <unk>\n"),
        ("a: uh yes\n", "a: yes\n"),
    ],
)
def test_kaldi_keeps_identifiers_and_lines(en, before, after):
    assert cleaned(en, "kaldi", before) == after


def ctm(words, without=()):
    return "".join(f"r 1 {n / 5} 0.2 {word} 0.9\n" for n, word in enumerate(words.split()) if n not in without)


@pytest.mark.parametrize("silence", ["<sil>", "<eps>", "!SIL", "SIL", "[silence]", "</s>", "++BREATH++", "<sil>(2)"])
def test_a_silence_stays_and_hides_no_repeat(en, silence):
    words = f"we {silence} we sail"
    assert cleaned(en, "ctm", ctm(words)) == ctm(words, without=[0])


@pytest.mark.parametrize(
    "words, gone", [("the(2) the(3) sea uh(2)", [0, 3]), ("++UM++ i(2) i sail", [0, 1]), ("take f(1) f(2) now", [])]
)
def test_a_pronunciation_is_its_word(en, words, gone):
    assert cleaned(en, "ctm", ctm(words)) == ctm(words, without=gone)


def test_a_mended_word_keeps_its_pronunciation(en):
    assert cleaned(en, "ctm", ctm("Um, the(2) sea")) == ctm("Um, The(2) sea", without=[0])
