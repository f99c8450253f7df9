"""Waiting for other threads and processes without guessing how long they take."""

import time

import psutil


def wait_until(condition, seconds=120):
    """The condition's first true value. The limit is generous, since it is there only to end a hang."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"still waiting after {seconds} s"
        time.sleep(0.01)
    return value


def is_running(process_id):
    try:
        return psutil.Process(process_id).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
