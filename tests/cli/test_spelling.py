import pytest

from nlroot.cli.spelling import as_options


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('Try trend="ct" or lags="maic".', "Try --trend ct or --lags maic."),
        ("Use bootstrap=True and robust=True.", "Use --bootstrap and --robust."),
        ("Refit with trim=0.15.", "Refit with --trim 0.15."),
    ],
)
def test_an_argument_is_spelled_as_its_option(text, expected):
    assert as_options(text) == expected


@pytest.mark.parametrize("text", ['my_trend="ct"', "gamma=0.5", "lags = 'many'"])
def test_other_text_stays_as_it_is(text):
    assert as_options(text) == text
