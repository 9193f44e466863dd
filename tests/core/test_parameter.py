import numpy as np
import pytest

from moo.core.parameter import Parameter

WHOLE = Parameter("k", 4, "K", "", low=2, high=10, step=2)
REAL = Parameter("mu", 0.5, "Mu", "")
SWITCH = Parameter("both", True, "Both", "")
CHOICE = Parameter("repair", "clip", "Repair", "", choices=("clip", "redraw"))


@pytest.mark.parametrize(
    ("declared", "given", "value"),
    [
        (WHOLE, np.int32(6), 6),
        (WHOLE, 6.0, 6),
        (REAL, 1, 1.0),
        (SWITCH, np.False_, False),
        (CHOICE, "clip", "clip"),
    ],
)
def test_a_value_takes_the_declared_type(declared, given, value):
    assert repr(declared.check(given)) == repr(value)


@pytest.mark.parametrize(
    ("declared", "text", "value"),
    [(WHOLE, " 8 ", 8), (WHOLE, "1e1", 10), (REAL, ".25", 0.25), (SWITCH, "Off", False), (SWITCH, "1", True)],
)
def test_text_is_read_as_people_write_it(declared, text, value):
    assert repr(declared.parse(text)) == repr(value)


@pytest.mark.parametrize(
    ("declared", "given", "message"),
    [
        *(
            (WHOLE, bad, "k must be a whole number from 2 to 10 in steps of 2")
            for bad in (5, 4.5, 12, True, "4")
        ),
        *((REAL, bad, "mu must be a number from 0 to 1") for bad in (np.nan, np.inf, -0.1, None, 10**400)),
        (SWITCH, 1, "both must be true or false"),
        (CHOICE, "clipp", "Did you mean 'clip'"),
    ],
)
def test_a_refusal_says_what_is_allowed(declared, given, message):
    with pytest.raises(ValueError, match=message):
        declared.check(given)


@pytest.mark.parametrize("text", ["", "0,5", "nan", "1e999", "9" * 5000])
def test_text_that_is_no_allowed_number_is_refused_briefly(text):
    with pytest.raises(ValueError, match="mu must be") as refusal:
        REAL.parse(text)
    assert len(str(refusal.value)) < 100
