"""Reading text in whichever encoding it was saved."""

import codecs
import re
import warnings
from contextlib import suppress
from typing import NamedTuple

from charset_normalizer import from_bytes

from huffman_lib.files.loading import Source, load, source_name

# UTF-32's little-endian mark starts with UTF-16's, so it is tried first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CODE_PAGES = [
    *(f"cp{page}" for page in (*range(1250, 1258), 866, 874, 932, 949)),
    *("iso8859_2", "koi8_r", "mac_roman", "gb18030", "big5", "euc_jp"),
]
# The accented letters of French, German, Spanish, Portuguese, Italian and the Nordic languages.
_WESTERN = ["àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíóúüñ", "áàâãçéêíóôõú", "àèéìòù", "åæøäöé"]
_CONTROL = re.compile("[\x00-\x06\x0e-\x19\x1c-\x1f]")
SAMPLE = 200_000  # the bytes or characters that a guess looks at


class Decoded(NamedTuple):
    text: str
    encoding: str
    guessed: bool


def _is_text(text: str) -> bool:
    sample = text[:SAMPLE]
    return "\0" not in sample and len(_CONTROL.findall(sample)) <= len(sample) / 100


def _looks_western(text: str) -> bool:
    """A short text gives a detector little to go on, so the commonest code page gets first try."""
    unusual = [character for character in text.lower() if not character.isascii()]
    letters = set(unusual) - set("‘’‚“”„«»–—…•·°§©®™€£¡¿ªº×½\xa0")
    return len(unusual) < len(text) / 3 and any(letters <= set(known) for known in _WESTERN)


def _guess(data: bytes) -> str | None:
    sample = data[:SAMPLE]
    if not _is_text(sample.decode("latin-1")):
        # Without a mark, UTF-16 shows in its spaces and line ends, which are half zero.
        for encoding in ("utf-16-le", "utf-16-be"):
            with suppress(UnicodeError):
                text = data.decode(encoding)[:SAMPLE]
                readable = "".join(text.split()).isprintable()
                if readable and sum(map(str.isascii, text)) > len(text) / 100:
                    return encoding
        return None
    as_utf8 = sample.decode(errors="replace")
    if len(re.findall("[^\x00-\x7f]", as_utf8)) > 4 * as_utf8.count("\ufffd"):
        return None  # UTF-8 with a few damaged bytes; any code page would garble the rest
    if _looks_western(sample.decode("cp1252", errors="replace")):
        return "cp1252"
    # Cut at a line end, so as not to cut a character in half.
    whole_lines = sample if len(data) <= SAMPLE else sample[: sample.rfind(b"\n") + 1] or sample
    best = from_bytes(whole_lines, cp_isolation=CODE_PAGES, preemptive_behaviour=False).best()
    return best.encoding if best else "cp1252"


def _decoded(data: bytes, encoding: str) -> str:
    """One emoji makes a string four bytes a character, so UTF-8 is tidied as bytes."""
    if codecs.lookup(encoding).name in ("utf-8", "utf-8-sig"):
        with suppress(UnicodeError):  # it is raised again below, with the true place
            tidy = data.removeprefix(codecs.BOM_UTF8).replace(b"\r\n", b"\n").replace(b"\r", b"\n")
            return tidy.decode()
    return data.decode(encoding).removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def decode_text(data: bytes, name: str, encoding: str | None = None) -> Decoded | None:
    """The text in some bytes, with every line end as "\\n"; None if they are not text."""
    stated = encoding or next((e for mark, e in _MARKS.items() if data.startswith(mark)), None)
    found = None
    if stated:
        try:
            found = Decoded(_decoded(data, stated), stated, False)
        except LookupError:
            raise ValueError(f"there is no encoding called {stated!r}") from None
        except UnicodeDecodeError as error:
            if encoding:
                raise ValueError(f"{name} is not valid {stated} at byte {error.start}") from None
            return None
    else:
        with suppress(UnicodeError):
            found = Decoded(_decoded(data, "utf-8"), "utf-8", False)
        if not (found and _is_text(found.text)):
            found = None
            with suppress(UnicodeError):
                if guess := _guess(data):
                    found = Decoded(_decoded(data, guess), guess, True)
    return found


def text_in(data: bytes, name: str, encoding: str | None) -> str:
    """As `decode_text`, but a guess is announced, and what is not text is a ValueError."""
    found = decode_text(data, name, encoding)
    if found is None:
        lines = data[:SAMPLE].decode(errors="replace").split("\n")
        odd = next((n for n, line in enumerate(lines, 1) if "\0" in line or "\ufffd" in line), 0)
        raise ValueError(
            f"{name} is not plain text, or its encoding is damaged{f' (line {odd})' * bool(odd)}; "
            "save it as text or CSV, "
            "or analyse its bytes with `report`"
        )
    if found.guessed:
        warnings.warn(
            f"{name} does not say how it is encoded, so {found.encoding} is a guess; "
            "if the letters look wrong, save it as UTF-8 or give the encoding",
            UnicodeWarning,
            stacklevel=3,
        )
    return found.text


def read_text(path: Source, encoding: str | None = None) -> str:
    """The text of a file of up to 100 MB, with every line end as "\\n". Also takes its bytes.

    UTF-8, and UTF-16 or UTF-32 with a byte-order mark, are certain. Anything else is guessed,
    with a UnicodeWarning that names the guess. A binary file raises ValueError.

    >>> read_text("café\\r\\n".encode("utf-16"))
    'café\\n'
    """
    return text_in(load(path), source_name(path), encoding)
