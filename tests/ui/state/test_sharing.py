from newsboy.ui.state.sharing import (
    LONGEST_PAUSE,
    LOOK_BACK_SECONDS,
    Crowd,
    SharedTexts,
    pause_after,
    seconds_for_frames,
)


def test_shared_texts_stay_within_their_size_and_forget_the_least_used():
    texts = SharedTexts(most_characters=10)
    for key in "aab":
        texts.put(key, key * 4)
    texts.get("a")
    texts.put("c", "ccc")
    assert [texts.get(key) for key in "abc"] == ["aaaa", None, "ccc"]


def test_a_crowd_counts_the_others_who_asked_lately():
    now = [0.0]
    crowd = Crowd(lambda: now[0])
    assert [crowd.count_besides(who) for who in "aabca"] == [0, 0, 1, 2, 2]
    now[0] += LOOK_BACK_SECONDS
    assert crowd.count_besides("a") == 0


def test_one_alone_never_pauses_and_a_crowd_leaves_most_of_the_time_to_edits():
    assert pause_after(seconds_for_frames(0), others=0) == 0
    for others in (1, 5, 40):
        seconds = seconds_for_frames(others)
        assert (others + 1) * seconds / (seconds + pause_after(seconds, others)) <= 0.4
    assert pause_after(1, others=300) == LONGEST_PAUSE
