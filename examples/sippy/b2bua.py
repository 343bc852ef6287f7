"""A B2BUA on Sippy's user agents. It gives each leg its own Call-ID, tags, Via and SDP."""

import argparse
from typing import Any

from sippy.CCEvents import CCEventConnect, CCEventDisconnect, CCEventTry
from sippy.Core.EventDispatcher import ED2
from sippy.MsgBody import MsgBody
from sippy.SipConf import SipConf
from sippy.SipTransactionManager import SipTransactionManager
from sippy.Time.Timeout import Timeout
from sippy.UA import UA

HOST = "127.0.0.1"
SDP = f"v=0\r\no=- 1 1 IN IP4 {HOST}\r\ns=-\r\nc=IN IP4 {HOST}\r\nt=0 0\r\nm=audio 9 RTP/AVP 8\r\n"


def port(address: str) -> int:
    return int(address.rpartition(":")[2])


class Quiet:
    """A logger that keeps nothing."""

    def write(self, *_: object, **__: object) -> None:
        pass


class Call:
    """Numbers that start with 0 go to the carrier in global form, and 2xx to the office."""

    def __init__(self, config: dict[str, Any], options: argparse.Namespace) -> None:
        self.config, self.options = config, options
        self.incoming = UA(config, self.from_caller)
        self.outgoing: Any = None

    def from_caller(self, event: Any, _: Any) -> None:
        if self.outgoing is not None:
            self.outgoing.recvEvent(event)
        elif isinstance(event, CCEventTry):
            self.route(*event.getData())

    def route(
        self, _id: Any, caller: str, called: str, _body: Any, _auth: Any, name: str
    ) -> None:
        outside = called.startswith("0")
        hop = (HOST, port(self.options.carrier if outside else self.options.office))
        called = "+44" + called[1:] if outside else called
        name = "" if self.options.hide_name else name
        dial = CCEventTry((None, caller, called, MsgBody(SDP), None, name))
        self.outgoing = UA(self.config, event_cb=self.from_callee, nh_address=hop)
        if self.options.answer_first:
            self.incoming.recvEvent(CCEventConnect((200, "OK", MsgBody(SDP))))
            Timeout(self.outgoing.recvEvent, 0.4, 1, dial)
        else:
            self.outgoing.recvEvent(dial)

    def from_callee(self, event: Any, _: Any) -> None:
        if not self.options.answer_first or isinstance(event, CCEventDisconnect):
            self.incoming.recvEvent(event)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("listen", "office", "carrier"):
        parser.add_argument(name, help=f"{HOST}:PORT")
    parser.add_argument(
        "--hide-name", action="store_true", help="drop the caller's name too"
    )
    parser.add_argument(
        "--answer-first", action="store_true", help="answer, and then dial out"
    )
    options = parser.parse_args()
    SipConf.my_address, SipConf.my_port = HOST, port(options.listen)
    config = {
        "_sip_address": HOST,
        "_sip_port": SipConf.my_port,
        "_sip_logger": Quiet(),
    }

    def receive(request: Any, transaction: Any) -> Any:
        if request.getMethod() == "INVITE" and request.getHFBody("to").getTag() is None:
            return Call(config, options).incoming.recvRequest(request, transaction)
        return request.genResponse(501, "Not Implemented"), None, None

    config["_sip_tm"] = SipTransactionManager(config, receive)
    ED2.loop()


if __name__ == "__main__":
    main()
