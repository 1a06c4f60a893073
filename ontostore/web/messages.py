"""The library's messages name command-line flags. A page names its own controls instead."""

import re

_REWORDINGS = {
    r"give --allow-loss to write": "tick “Allow loss” under Download to get",
    r"--imports includes them": "tick “With imports” to include them",
    r"use --form source": "choose the source under “Over”",
    r"use --form (\w+)": r"choose the \1 form under “Over”",
    r"--report FILE lists them": "the terms' pages show them",
    r"--method forward keeps them": "the method forward keeps them",
    r"; name it with --input-format": "",
    r"; allow the network with --fetch-imports": ", and the server does not fetch it",
    r"raise the limit with (--limit \S+)": r"the server would have to be started with \1",
    r"see --timeout": "that is the server's time limit",
    r"(?:give |add )?--merge-imports (?:adds them|to include their terms)": "the server did not merge them",
    r", or add --merge-imports": "",
}


def in_page_terms(message: str) -> str:
    for pattern, wording in _REWORDINGS.items():
        message = re.sub(pattern, wording, message)
    return message
