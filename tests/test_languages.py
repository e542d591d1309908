import pytest

from sltclean.text.languages import declared_code, language_of


@pytest.mark.parametrize(
    "language, text",
    [
        ("en", "Um, er, so we will look at the harbour now."),
        ("en", "▁WE ▁SAW ▁THE ▁SEA ▁AND ▁IT ▁WAS ▁GREY"),
        ("en", "The sign said der Hafen, and we knew that it was the harbour of Los Angeles."),
        ("de", "Er fährt um neun, weil der Zug nicht wartet."),
        ("de", "Das ist äh the state of the art, und wir nutzen es auch für die Suche, wenn sie nicht zu groß ist."),
        ("other", "Alors, euh, on a vu que le port est fermé pour la nuit."),
        ("other", "Bueno, el puerto no está abierto porque hay una tormenta en la costa."),
        ("other", "Ik denk dat de haven in de winter niet open is, maar we gaan er toch heen."),
        ("other", "Eu tenho um barco que não está no porto, mas isso é normal."),
        ("other", "Сегодня мы поговорим о море."),
        ("other", "今日は港について話します。よろしく。"),
        (None, ""),
        (None, "um, er, so, in"),
        (None, "de la Cruz, van der Berg, Le Pen, di Maio"),
        (None, "α β γ δ ε ζ η θ ι κ λ μ ν"),
        (None, "die die die die die die die die"),
        (None, "We know that it is the sea. Wir wissen, dass es das Meer ist."),
    ],
)
def test_language_of(language, text):
    assert language_of(text) == language


@pytest.mark.parametrize(
    "name, code",
    [
        ("German", "de"),
        ("de-DE", "de"),
        ("en_us", "en"),
        (" English (UK)", "en"),
        ("french", "fr"),
        ("", ""),
        ("und", ""),
    ],
)
def test_declared_code(name, code):
    assert declared_code(name) == code
