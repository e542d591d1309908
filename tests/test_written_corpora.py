import json
import subprocess
from zipfile import ZipFile

import conllu
import pytest

from recipes.corpora import parallel, translations
from recipes.corpora.checkouts import check_out
from recipes.corpora.corpus import content
from recipes.corpora.written_registry import REGISTRY

TALK = '<mteval><doc><title>Title</title><seg id="1"> {} </seg><seg id="2">{}</seg></doc></mteval>'
CHAT = [
    {"speaker": "agent", "source": "Which pizza?", "target": "Welche Pizza?"},
    {"speaker": "customer", "source": "Die runde.", "target": "The round one."},
]
COLUMNS = "source_language,target_language,source,reference\n"


def sentence(*words: str) -> str:
    """Each word is FORM/LANGUAGE, or a mark."""
    rows = []
    for number, word in enumerate(words, 1):
        form, _, language = word.partition("/")
        tag, misc = ("X", f"Lang={language}") if language else ("PUNCT", "_")
        rows.append(f"{number}\t{form}\t_\t{tag}\t_\t_\t0\troot\t_\t{misc}\n")
    return "# text = A sample\n" + "".join(rows) + "\n"


def both(path: str, sides: tuple[str, str], *pairs: tuple[str, str]) -> dict[str, str]:
    return {path.format(side): "".join(f"{pair[i]}\n" for pair in pairs) for i, side in enumerate(sides)}


def opus(name: str, *pairs: tuple[str, str]) -> dict[str, str]:
    return both(f"testsets/{name}.{{}}", ("deu", "eng"), *pairs)


def wmt(name: str, reference: str) -> dict[str, str]:
    year = name[-2:]
    return {
        f"txt/sources/{name}.de-en.src.de": f"Hin {year}\n",
        f"txt/references/{name}.de-en.ref.{reference}.en": f"There {year}\n",
        f"txt/sources/{name}.en-de.src.en": f"Back {year}\n",
        f"txt/references/{name}.en-de.ref.{reference}.de": f"Her {year}\n",
    }


EUROPARL = "data/Europarl7/concatenated_en2de_"
UPSTREAM = {
    "en-de/en-de/IWSLT17.TED.tst2010.en-de.de.xml": TALK.format("Salz &amp; Sand.", "Guten Abend."),
    "en-de/en-de/IWSLT17.TED.tst2010.en-de.en.xml": TALK.format("Salt &amp; sand.", "Good evening."),
    **opus(
        "deu-eng/tatoeba-test-v1", ("Es taut.", "It thaws."), ("Es hagelt.", "It hails."), ("Es friert.", "It freezes.")
    ),
    **opus("deu-eng/news-test2008", ("Es friert.", "It freezes."), ("Der\u200b  Kurs\u00a0fiel.", "The price fell.")),
    **opus("deu-eng/newstestB2020", ("Zweite Fassung", "Second version")),
    **opus("eng-deu/newstest2019", ("Oslo", "Oslo"), ("Leer", "")),
    **wmt("newstest2021", "A"),
    **wmt("generaltest2022", "A"),
    **wmt("generaltest2023", "refA"),
    **both("NTREX-128/newstest2019-{}.txt", ("ref.deu", "src.eng"), ("Ein Sturm\r", "A storm\r")),
    **both(EUROPARL + "dev_{}.txt", ("de", "en"), ("<d>", "<d>"), ("Guten Abend.", "Good evening.")),
    **both(EUROPARL + "test_{}.txt", ("de", "en"), ("Ja.", "This line is about something else."), ("Nie.", "Never.")),
    "train.json": json.dumps({"chat": CHAT}),
    "dev.json": "{}",
    "train/en-de.csv": COLUMNS + 'de,en,"Ja, gern.","Yes, gladly."\nen,de,Hi #NAME#,Hallo #NAME#\n',
    "valid/en-de.csv": COLUMNS + "en,de,Ask PRS-ORG,Frag PRS-ORG\nen,de,By e-mail,Per E-Mail\n",
    "de_gsd-ud-dev.conllu": sentence("eins/de"),
    "de_gsd-ud-test.conllu": sentence("zwei/de"),
    "de_pud-ud-test.conllu": sentence("drei/de"),
    "de_lit-ud-test.conllu": sentence("vier/de"),
    "qtd_sagt-ud-train.conllu": sentence("das/de", "ist/de", "gut/de", "yani/tr", "!") + sentence("ja/de", "evet/tr"),
    "qtd_sagt-ud-dev.conllu": sentence("tamam/tr"),
    "qtd_sagt-ud-test.conllu": sentence("genau/de"),
    "data/de-train.tt": "Hör\tVERB\nzu\tPRT\n!\t.\n\n#\tX\n",
    "not-to-release/file-lists/files.train": "weblog/b.conllu\nanswers/a.conllu\n",
    "not-to-release/sources/weblog/b.conllu": sentence("second/en"),
    "not-to-release/sources/answers/a.conllu": sentence("first/en"),
    "not-to-release/sources/answers/test.conllu": sentence("unseen/en"),
    "dep/GUM_court_a.conllu": sentence("objection/en"),
    "dep/GUM_textbook_a.conllu": sentence("chapter/en"),
    "dep/GUM_fiction_a.conllu": sentence("dragon/en"),
}


@pytest.fixture(scope="module")
def checkout(tmp_path_factory):
    """What the sources' sparse paths bring from one repository that stands for them all."""
    folder = tmp_path_factory.mktemp("upstream")
    for path, text in UPSTREAM.items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(text.encode())
    with ZipFile(folder / "deu-eng.zip", "w") as archive:
        archive.writestr("deu.txt", "Sit!\tSitz!\nIt thaws.\tTauwetter.\n")
    git = ["git", "-C", folder, "-c", "user.name=A", "-c", "user.email=a@example.org", "-c", "core.autocrlf=false"]
    for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "Add all"]):
        subprocess.run([*git, *step], check=True)
    paths = [path for source in json.loads(REGISTRY.sources.read_bytes()).values() for path in source["paths"]]
    sparse = tmp_path_factory.mktemp("checkout")
    check_out(folder.as_uri(), "HEAD", paths, sparse)
    return sparse


@pytest.fixture
def convert(checkout, tmp_path, monkeypatch):
    """Converts a corpus, and checks that its files have the pinned names."""
    selection = tmp_path / "selection.json"
    selection.write_text(json.dumps({"de": {"dev": [2, 0], "test": [5]}, "en": {"dev": [0], "test": [4]}}))
    monkeypatch.setattr(parallel, "SELECTION", selection)

    def converted(name):
        corpus = REGISTRY.corpora[name]
        files = corpus.convert(*[checkout] * len(corpus.sources))
        assert files.keys() == REGISTRY.read_checksums()[name].keys()
        return {path.split("/")[1].removesuffix(".xz"): rows for path, rows in files.items()}

    return converted


def forms(rows):
    return [[token["form"] for token in tree] for tree in conllu.parse(content(rows).decode())]


def test_the_fluent_sets_follow_their_selection(convert):
    assert convert("fluent") == {
        "de.dev.txt": ["Hin 22", "Salz & Sand."],
        "de.test.txt": ["Es hagelt."],
        "en.dev.txt": ["Salt & sand."],
        "en.test.txt": ["It thaws."],
    }


def test_no_line_is_selected_for_both_splits():
    for splits in json.loads(parallel.SELECTION.read_bytes()).values():
        assert len(splits["dev"]) == len(splits["test"]) == 2000
        assert set(splits["dev"]).isdisjoint(splits["test"])


def test_parallel_text_has_each_true_pair_once_and_no_fluent_line(convert):
    files = {name.split(".")[0]: rows for name, rows in convert("parallel").items()}
    years = ["Hin 21\tThere 21", "Her 21\tBack 21", "Her 22\tBack 22", "Hin 23\tThere 23", "Her 23\tBack 23"]
    assert files["tatoeba"] == ["Sitz!\tSit!", "Es friert.\tIt freezes."]
    assert files["wmt"] == ["Der Kurs fiel.\tThe price fell.", *years, "Ein Sturm\tA storm"]
    assert files["europarl"] == ["Nie.\tNever."]
    assert files["chat"] == [
        "Welche Pizza?\tWhich pizza?",
        "Die runde.\tThe round one.",
        "Ja, gern.\tYes, gladly.",
        "Per E-Mail\tBy e-mail",
    ]


def test_files_that_are_out_of_step_are_refused(tmp_path):
    (tmp_path / "NTREX-128").mkdir()
    (tmp_path / "NTREX-128/newstest2019-ref.deu.txt").write_text("Eins\nZwei\n")
    (tmp_path / "NTREX-128/newstest2019-src.eng.txt").write_text("One\n")
    with pytest.raises(ValueError, match="has 2 sentences, and its translation 1"):
        translations.ntrex(tmp_path)


def test_a_whole_treebank_is_copied_as_it_is(convert):
    assert content(convert("ud-gsd")["de_gsd-test.conllu"]).decode() == UPSTREAM["de_gsd-ud-test.conllu"]


def test_german_treebanks(convert):
    files = convert("ud-german")
    assert forms(files["de_sagt.conllu"]) == [["das", "ist", "gut", "yani", "!"], ["genau"]]
    assert forms(files["de_tags-only.conllu"]) == [["Hör", "zu", "!"], ["#"]]
    first, _ = conllu.parse(content(files["de_tags-only.conllu"]).decode())
    assert [(token["upos"], token["head"]) for token in first] == [("VERB", None), ("PART", None), ("PUNCT", None)]


def test_english_treebanks_hold_only_the_chosen_documents(convert):
    files = convert("ud-english")
    assert forms(files["en_ewt-train.conllu"]) == [["first"], ["second"]]
    assert forms(files["en_gum.conllu"]) == [["chapter"], ["objection"]]
