"""Drop clients that hold a connection without using it. Uvicorn alone would wait for them for ever."""

import asyncio
import sys
from typing import cast

import h11
from uvicorn.protocols.http.h11_impl import H11Protocol

REQUEST_SECONDS = 15.0
"""For a whole request to arrive, however it trickles in."""
STALLED_SECONDS = 60.0
"""For a client to take any more of an answer."""
MAX_CONNECTIONS = 1000


def count_allowed_connections() -> int:
    """A connection may hold a file as well as its socket, and the store needs files of its own."""
    try:
        import resource
    except ImportError:  # Windows
        return MAX_CONNECTIONS
    files, _ = resource.getrlimit(resource.RLIMIT_NOFILE)
    return MAX_CONNECTIONS if files == resource.RLIM_INFINITY else min(MAX_CONNECTIONS, files // 3)


class TimedConnection(H11Protocol):
    """An HTTP connection with deadlines for the client. The time that an answer takes to make is free."""

    _request_timer: asyncio.TimerHandle | None = None
    _stall_timer: asyncio.TimerHandle | None = None

    def connection_made(self, transport: asyncio.Transport) -> None:  # type: ignore[override]
        super().connection_made(transport)
        transport.set_write_buffer_limits(0)  # So that `pause_writing` tells of any unsent byte.
        self._time_request()
        if len(self.connections) > count_allowed_connections():
            self._drop_longest_waiting()

    def connection_lost(self, exc: Exception | None) -> None:
        for timer in (self._request_timer, self._stall_timer):
            if timer:
                timer.cancel()
        super().connection_lost(exc)

    def handle_events(self) -> None:
        super().handle_events()
        self._time_request()

    def on_response_complete(self) -> None:
        super().on_response_complete()
        self._time_request()

    def pause_writing(self) -> None:
        super().pause_writing()
        self._time_answer(sys.maxsize)

    def resume_writing(self) -> None:
        super().resume_writing()
        if self._stall_timer:
            self._stall_timer.cancel()

    def _time_request(self) -> None:
        """Start the clock when a request is due, and stop it when the request is whole."""
        if self.conn.their_state in (h11.IDLE, h11.SEND_BODY):
            if not self._request_timer:
                self._request_timer = self.loop.call_later(REQUEST_SECONDS, self.transport.close)
        elif self._request_timer:
            self._request_timer.cancel()
            self._request_timer = None

    def _time_answer(self, unsent_before: int) -> None:
        unsent = self.transport.get_write_buffer_size()
        if unsent == unsent_before:
            self.transport.abort()
        else:
            self._stall_timer = self.loop.call_later(STALLED_SECONDS, self._time_answer, unsent)

    def _drop_longest_waiting(self) -> None:
        """Make room, so that idle clients cannot keep others out. If all are busy, this new one goes."""
        deadlines = {
            connection: connection._request_timer.when()
            for connection in cast(set[TimedConnection], self.connections)
            if connection._request_timer
            and not connection.transport.is_closing()
            and not connection.transport.get_write_buffer_size()
        }
        min(deadlines, key=deadlines.__getitem__).transport.abort()
