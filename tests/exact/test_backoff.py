from itertools import pairwise

from scp_edu.exact.backoff import Backoff


def test_a_fruitless_step_is_tried_ever_more_rarely_and_again_at_once_when_it_pays():
    backoff, tried = Backoff(grace=3), []
    for chance in range(1000):
        if backoff.due():
            tried.append(chance)
            backoff.note(paid=False)
    pauses = [later - earlier - 1 for earlier, later in pairwise(tried)]
    assert pauses[:7] == [0, 0, 1, 1, 2, 3, 5]
    assert pauses == sorted(pauses) and pauses[-1] == 100
    backoff.note(paid=True)
    assert backoff.due()
