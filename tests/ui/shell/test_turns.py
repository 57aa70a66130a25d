from contextvars import Context

import pytest

from newsboy.ui.shell.turns import end_turn, spare_turn, taking_turns


def is_free():
    def ask():
        with spare_turn() as free:
            return free

    return Context().run(ask)  # As another visitor's run would.


@pytest.mark.parametrize("inner", [spare_turn, taking_turns])
def test_a_turn_inside_a_turn_leaves_the_server_free(inner):
    with taking_turns():
        with inner():
            pass
        assert not is_free()
    assert is_free()


def test_a_turn_that_is_ended_early_is_given_up_once():
    with taking_turns():
        end_turn()
        assert is_free()
    assert is_free()
