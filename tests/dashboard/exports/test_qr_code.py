from base64 import b64decode
from io import BytesIO

import pytest
import zxingcpp
from PIL import Image

from moo.dashboard.exports.qr_code import MAX_LINK_BYTES, qr_code

START = "http://192.0.2.7:8501/?own="


def decoded(code):
    picture = Image.open(BytesIO(b64decode(code.picture.split(",")[1]))).convert("L")
    (found,) = zxingcpp.read_barcodes(picture.resize([3 * side for side in picture.size], Image.NEAREST))
    return found.text


@pytest.mark.parametrize(
    ("host", "local"),
    [
        *(
            (host, True)
            for host in ("localhost", "a.localhost", "127.0.0.1", "127.0.1.1", "[::1]", "0.0.0.0")
        ),
        *((host, False) for host in ("192.0.2.7", "localhost.example.org", "[2001:db8::1]", "[")),
    ],
)
def test_a_link_that_phones_cannot_open_names_the_remedy(host, local):
    code = qr_code(link := f"http://{host}:8501/?problem=zdt1&mu=0.5")
    assert decoded(code) == link
    assert ["moo --host" in warning for warning in code.warnings] == [True] * local


def test_the_longest_link_is_read_back_and_a_longer_one_is_refused():
    longest = qr_code(link := START.ljust(MAX_LINK_BYTES, "x"))
    assert decoded(longest) == link
    assert "back rows" in longest.warnings[0]
    longer = qr_code(link + "x")
    assert longer.picture is None
    assert "too long for a QR code" in longer.warnings[0]
