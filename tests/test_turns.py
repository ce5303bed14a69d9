import time
from concurrent.futures import ThreadPoolExecutor

from tutor.turns import Turns


def test_those_who_wait_go_in_order_and_before_a_newcomer():
    turns, served = Turns(1), []
    held = turns.take()

    def visit(name):
        place = turns.take(wait=30)
        served.append(name)
        turns.give_back(place)

    with ThreadPoolExecutor(4) as threads:
        for count, name in enumerate("abcd", start=1):
            threads.submit(visit, name)
            while len(turns._waiting) < count:
                time.sleep(0.001)
        turns.give_back(held)
        visit("newcomer")
    assert served == [*"abcd", "newcomer"]


def test_one_who_gives_up_costs_no_place():
    turns = Turns(1)
    held = turns.take()
    assert turns.take(wait=0.01) is None
    turns.give_back(held)
    assert turns.take(wait=0) == held


def test_the_place_freed_last_is_used_first():
    turns = Turns(3)
    first, second = turns.take(), turns.take()
    turns.give_back(second)
    turns.give_back(first)
    assert [turns.take() for _ in range(3)] == [2, 1, 0]
