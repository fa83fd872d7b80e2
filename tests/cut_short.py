"""A task whose worker dies half-way through sending its result."""

import os
from multiprocessing import parent_process
from multiprocessing.connection import Connection


def doubled(exam, number):
    def send_half(connection, content):
        os.write(connection.fileno(), content[: len(content) // 2])
        os._exit(1)

    if parent_process() and number == 2:
        Connection._send = send_half
    return 2 * number
