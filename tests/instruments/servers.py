"""Instruments behind real transports, each served by a thread until its block ends."""

import os
import select
import socket
import threading
import time
from contextlib import contextmanager, suppress


def until(condition, seconds=30):
    """The condition's first true value."""
    end = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < end, "the condition never held"
        time.sleep(0.01)
    return found


@contextmanager
def repeating(step):
    stop = threading.Event()

    def run():
        while not stop.is_set():
            step()

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()


def ready(*handles):
    return select.select(handles, [], [], 0.02)[0]


def answering(script):
    """A function from bytes received to bytes to send. Unknown requests are ignored."""
    heard = bytearray()

    def answer(data):
        replies = b""
        for byte in data:
            heard.append(byte)
            for request in [each for each in script if heard.endswith(each)][:1]:
                replies += script[request]
                heard.clear()
        return replies

    return answer


@contextmanager
def bare_pty():
    import tty

    master, slave = os.openpty()
    tty.setraw(slave)
    try:
        yield master, os.ttyname(slave)
    finally:
        os.close(master)
        os.close(slave)


@contextmanager
def on_pty(script):
    answer = answering(script)

    def step():
        if ready(master):
            os.write(master, answer(os.read(master, 999)))

    with bare_pty() as (master, name), repeating(step):
        yield name


@contextmanager
def on_loopback(scheme, serve):
    """`serve(client)` gives the function that takes that client's bytes."""
    with socket.create_server(("127.0.0.1", 0)) as listener:

        def step():
            if ready(listener):
                with listener.accept()[0] as client, suppress(ConnectionError):
                    take = serve(client)
                    while data := client.recv(999):
                        take(data)

        with repeating(step):
            yield f"{scheme}://127.0.0.1:{listener.getsockname()[1]}"
