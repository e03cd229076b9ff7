"""The command that the program starts for a class: connector SOCKET KEY.

It hands its standard input and output to the Python process that has the class (see _server.py),
and then ends as the process that served them did. It is started for each run, so it imports little.
"""
import os
import signal
import socket
import sys

MOST_MESSAGE_BYTES = 4096


def main(address: str, key: str) -> int:
    with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as server:
        try:
            server.connect(address)
        except OSError:
            sys.exit("this algorithm was a Python class, which only its call of mkec.run could run")
        request = f"{key} {os.environ.get('MKEC_MEMORY_LIMIT', 0)}"
        socket.send_fds(server, [request.encode()], [0, 1])
        ending, _, last_answer = server.recv(MOST_MESSAGE_BYTES).partition(b" ")
    if last_answer:
        os.write(1, last_answer)
    status = int(ending or 1)
    if status < 0:
        if -status != signal.SIGKILL:
            signal.signal(-status, signal.SIG_DFL)
        os.kill(os.getpid(), -status)
    return status


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
