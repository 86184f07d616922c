"""The receiving half of ``serve``, on a socket that only takes notes."""

import errno
import socket

from ws28xx_host.cli import _parser
from ws28xx_host.tools.receiver.node import Node
from ws28xx_host.tools.receiver.protocols import prepare


def flags(**given):
    """The command's defaults, but for these."""
    args = _parser(["serve"]).parse_args(["serve"])
    vars(args).update(given)
    return args


class NotingSocket:
    family = socket.AF_INET

    def __init__(self, host):
        self.getsockname, self.groups, self.sent = lambda: (host, 1), [], []

    def setsockopt(self, level, option, request):
        assert (level, option) == (socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP)
        if socket.inet_ntoa(request[:4]) in self.groups:
            raise OSError(errno.EADDRINUSE, "Address already in use")
        if len(self.groups) == 20:
            raise OSError(errno.ENOBUFS, "No buffer space available")
        self.groups.append(socket.inet_ntoa(request[:4]))

    def sendto(self, packet, address):
        self.sent.append((address, packet))


class Receiver:
    def __init__(self, n=1000, bpp=3, *, timeout_s=2.5, host="127.0.0.1", **expected):
        self.told, self.socket = [], NotingSocket(host)
        node = Node(self.socket, self.told.append)
        self.assembler = prepare(flags(**expected), n, bpp, timeout_s, node).assembler
        self.take = self.assembler.take

    def feed(self, packet, now, sender="127.0.0.1"):
        self.assembler.feed(packet, sender, now)
