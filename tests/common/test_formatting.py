from newsboy.common.formatting import amount, number, percent


def test_numbers_read_plainly():
    assert [amount(x) for x in (-1e-12, 0.00123, -2.5, 7, 12345.6)] == [
        "0",
        "0.0012",
        "−2.50",
        "7",
        "12,346",
    ]
    assert [percent(x) for x in (0, 1e-5, 0.5, 0.99999, 1)] == [
        "0%",
        "<0.1%",
        "50%",
        ">99.9%",
        "100%",
    ]
    assert [number(x) for x in (0.1 + 0.2, 1e6, -3e-9)] == ["0.3", "1,000,000", "−3e-09"]
