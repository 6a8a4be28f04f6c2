"""Passing values between processes over a socket.

A multiprocessing pipe reads a large message in many pieces, and waits for the interpreter's lock after each.
"""

import pickle
import socket
import struct
from typing import Any

_HEADER = struct.Struct("?Q")
"""Whether the value is pickled, and its length."""
_WAIT_FOR_ALL = getattr(socket, "MSG_WAITALL", 0)


def send(line: socket.socket, value: object) -> None:
    body = value if isinstance(value, bytes) else pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    line.sendall(_HEADER.pack(body is not value, len(body)))
    line.sendall(body)


def receive(line: socket.socket) -> Any:
    """Raises EOFError if the other end has gone."""
    pickled, length = _HEADER.unpack(_read(line, _HEADER.size))
    body = _read(line, length)
    return pickle.loads(body) if pickled else body


def _read(line: socket.socket, length: int) -> bytes:
    data = b""
    while len(data) < length:
        if not (more := line.recv(length - len(data), _WAIT_FOR_ALL)):
            raise EOFError
        data += more
    return data
