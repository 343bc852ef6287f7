# Needs `pip install sippy`.
name: Sippy B2BUA example
start: exec "${SIPPY_PYTHON:-python3}" b2bua.py 127.0.0.1:5060 127.0.0.1:5072 127.0.0.1:5073
sip:
  peers:
    phone:   {listen: "127.0.0.1:5071", send_to: "127.0.0.1:5060"}
    office:  {listen: "127.0.0.1:5072", send_to: "127.0.0.1:5060"}
    carrier: {listen: "127.0.0.1:5073", send_to: "127.0.0.1:5060"}
