"""Tiny random models of each family must translate as they do in transformers."""

import io
import json
import shutil
import sqlite3
from contextlib import closing

import pytest

from recipes.experiments.translation import embedded
from recipes.experiments.translation.language_codes import language_tokens
from recipes.experiments.translation.systems import translations
from sltclean.errors import ModelError, OptionError
from sltclean.train.steps import Progress, fingerprint

LINES = ["das haus ist alt", "wir gehen", "da", "o"]
SPECIAL = ["<s>", "<pad>", "</s>", "<unk>"]


def numbered(tokens):
    return {token: number for number, token in enumerate(tokens)}


def beginnings(lines):
    """A random model does not stop by itself."""
    return [line[:12] for line in lines]


def write_pieces(folder, *names):
    import sentencepiece

    model = io.BytesIO()
    sentencepiece.SentencePieceTrainer.train(
        sentence_iterator=iter(LINES), model_writer=model, model_type="char", num_threads=1, minloglevel=2
    )
    for name in names:
        (folder / name).write_bytes(model.getvalue())
    return sorted(set("".join(LINES).replace(" ", "▁")))


def marian_tokenizer(folder):
    from transformers import MarianTokenizer

    pieces = write_pieces(folder, "source.spm", "target.spm")
    (folder / "vocab.json").write_text(json.dumps(numbered(["</s>", "<unk>", ">>eng<<", *pieces, "<pad>"])))
    return MarianTokenizer(*(str(folder / name) for name in ("source.spm", "target.spm", "vocab.json")))


def m2m_tokenizer(folder):
    from transformers.models.m2m_100.tokenization_m2m_100 import FAIRSEQ_LANGUAGE_CODES, M2M100Tokenizer

    files = folder / "vocab.json", folder / "sentencepiece.bpe.model"
    files[0].write_text(json.dumps(numbered(SPECIAL + write_pieces(folder, files[1].name))))
    codes = [f"__{code}__" for code in FAIRSEQ_LANGUAGE_CODES["m2m100"]]
    return M2M100Tokenizer(*map(str, files), additional_special_tokens=codes)


def nllb_tokenizer(folder):
    from transformers import NllbTokenizer

    return NllbTokenizer(numbered(SPECIAL + write_pieces(folder)), [])


class Tiny:
    def __init__(self, folder, make_tokenizer):
        import torch
        import transformers

        self.folder, self.tokenizer = folder, make_tokenizer(folder)
        is_marian, pad, end = (
            make_tokenizer is marian_tokenizer,
            self.tokenizer.pad_token_id,
            self.tokenizer.eos_token_id,
        )
        sizes = {"layers": 1, "attention_heads": 2, "ffn_dim": 32}
        config = (transformers.MarianConfig if is_marian else transformers.M2M100Config)(
            **{f"{side}_{name}": size for side in ("encoder", "decoder") for name, size in sizes.items()},
            vocab_size=len(self.tokenizer) + getattr(self.tokenizer, "num_madeup_words", 0),
            d_model=32,
            init_std=0.2,  # with the usual small weights, the source would change nothing
            scale_embedding=True,
            tie_word_embeddings=False,
            pad_token_id=pad,
            eos_token_id=end,
            forced_eos_token_id=None,
            decoder_start_token_id=pad if is_marian else end,
        )
        torch.manual_seed(0)
        self.model = transformers.AutoModelForSeq2SeqLM.from_config(config).eval()
        with torch.no_grad():
            # Special tokens leave no trace in the text, so they should not be chosen.
            self.model.lm_head.weight[self.tokenizer.all_special_ids] = 0
            self.model.lm_head.weight[len(self.tokenizer) :] = 0
        self.model.save_pretrained(folder)
        self.tokenizer.save_pretrained(folder)

    def generated(self, prompt="", target=None, ends=1):
        import torch

        found, forced = [], target and self.tokenizer.convert_tokens_to_ids(target)
        for line in LINES:
            *pieces, end = self.tokenizer.encode(prompt + line)
            given = torch.tensor([pieces + [end] * ends])
            ids = self.model.generate(given, max_new_tokens=20, forced_bos_token_id=forced)[0]
            found.append(" ".join(self.tokenizer.decode(ids, skip_special_tokens=True).split()))
        return beginnings(found)


@pytest.fixture(autouse=True)
def exact_arithmetic(monkeypatch):
    """Rounding to int8 would tip a random model's near ties."""
    monkeypatch.setattr(embedded, "PRECISION", "float32")


def system(folder, work, target="en", prompt=None):
    return embedded.Embedded(str(folder), ("de", target), prompt, work, Progress())


def translated(folder, work, prompt=None):
    return beginnings(system(folder, work, prompt=prompt).translate(LINES))


def converted(tiny, work):
    system(tiny.folder, work)
    (folder,) = (work / "models").iterdir()
    return folder


def change_json(file, **changes):
    file.write_text(json.dumps({k: v for k, v in (json.loads(file.read_text()) | changes).items() if v is not None}))


def through_a_stored_cache(own, folder, prompt=""):
    """The cache has an answer for each line, under the model's name in format 1 as it was first released."""
    cache = folder / "cache.sqlite"
    with closing(sqlite3.connect(cache)) as database, database:
        database.execute(
            "CREATE TABLE IF NOT EXISTS translations (system, source, target, PRIMARY KEY (system, source))"
        )
        database.execute("PRAGMA user_version = 1")
        rows = [(fingerprint(folder / "model.bin", prompt), line.encode(), b"stored") for line in LINES]
        database.executemany("INSERT OR REPLACE INTO translations VALUES (?, ?, ?)", rows)
    return beginnings(map(translations(own, LINES, cache, Progress()).get, LINES))


@pytest.mark.parametrize(
    "make_tokenizer, source, targets",
    [
        (m2m_tokenizer, "de", {"en": "__en__", "fr": "__fr__"}),
        (nllb_tokenizer, "deu_Latn", {"en": "eng_Latn", "zho_Hant": "zho_Hant"}),
    ],
)
def test_a_multilingual_model_is_told_both_languages(tmp_path_factory, tmp_path, make_tokenizer, source, targets):
    tiny = Tiny(tmp_path_factory.mktemp("tiny"), make_tokenizer)
    from_english = tiny.generated(target=targets["en"])
    tiny.tokenizer.src_lang = source
    expected = {language: tiny.generated(target=token) for language, token in targets.items()}
    assert len(set(map(tuple, [from_english, *expected.values()]))) == 3
    folder = converted(tiny, tmp_path)
    for language in targets:
        assert through_a_stored_cache(system(tiny.folder, tmp_path, language), folder) == expected[language]
    change_json(folder / "tokenizer_config.json", tokenizer_class=None)
    assert translated(folder, tmp_path) == expected["en"]
    bare = shutil.copytree(folder, tmp_path / "bare", ignore=shutil.ignore_patterns("*token*", "vocab.json", "*.model"))
    with pytest.raises(ModelError, match="the model and its tokenizer"):
        translated(bare, tmp_path)


def test_marian_gets_one_end_of_sentence_however_it_was_converted(tmp_path_factory, tmp_path):
    tiny = Tiny(tmp_path_factory.mktemp("tiny"), marian_tokenizer)
    expected, whole = tiny.generated(), converted(tiny, tmp_path)
    bare = shutil.copytree(whole, tmp_path / "bare", ignore=shutil.ignore_patterns("tokenizer*", "vocab.json"))
    # Else the rest would pass with any number of them.
    assert tiny.generated(ends=0) != expected != tiny.generated(ends=2)
    stored = ["stored"] * len(LINES)
    for adds_end, right_before, wrong_before in ((False, whole, bare), (True, bare, whole)):
        for folder in (whole, bare):
            change_json(folder / "config.json", add_source_eos=adds_end)
        assert translated(right_before, tmp_path) == expected
        assert through_a_stored_cache(system(right_before, tmp_path), right_before) == stored
        assert through_a_stored_cache(system(wrong_before, tmp_path), wrong_before) == expected
    change_json(whole / "tokenizer_config.json", tokenizer_class=None)
    assert translated(whole, tmp_path, ">>eng<< ") == tiny.generated(">>eng<< ") != expected


def test_language_tokens():
    nllb = ["▁a", "deu_Latn", "eng_Latn", "ace_Arab", "ace_Latn", "yor_Latn"]
    assert language_tokens(nllb, ("de", "yor"), "m") == ("deu_Latn", "yor_Latn")
    assert language_tokens(["__all__", "__de__", ">>eng_Latn<<"], ("de", "en"), "m") == ()
    with pytest.raises(OptionError, match="as ace_Arab or ace_Latn"):
        language_tokens(nllb, ("de", "ace"), "m")
    with pytest.raises(OptionError, match=r"no language yo; .* such as eng_Latn"):
        language_tokens(nllb, ("de", "yo"), "m")


def test_a_damaged_folder(tmp_path):
    for name in ("model.bin", "config.json"):
        (tmp_path / name).write_text("{")
    with pytest.raises(ModelError, match=r"cannot read .*config\.json"):
        system(tmp_path, tmp_path)
