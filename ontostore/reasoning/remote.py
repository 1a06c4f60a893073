"""The fourth reasoner is another ontostore, over HTTP."""

import json
from collections.abc import Sequence
from dataclasses import replace
from urllib.parse import urlsplit

from ontostore.errors import InputError, OutputError
from ontostore.limits import DEFAULT_LIMITS
from ontostore.reasoning.questions import OUT_OF_TIME, Answer, Deadline, Findings, GaveUpError, Question
from ontostore.reasoning.wire import PATH, findings_in, request_of

# The rest is for the way there and back, so that what the server did find still arrives.
_SERVERS_SHARE = 0.85
_LONGEST_REFUSAL = 200


class Remote:
    def __init__(self, url: str) -> None:
        try:
            parts = urlsplit(url)
            is_valid = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
        except ValueError:
            is_valid = False
        if not is_valid:
            raise InputError("a reasoner is the address that `ontostore serve` prints, such as http://127.0.0.1:8630")
        root = parts.path.rstrip("/").removesuffix(PATH)
        self._url = parts._replace(path=root + PATH).geturl()
        self.name = f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{root}"

    def require(self) -> None:
        """Whether the server is up shows only when it is asked."""

    def ask(self, work: Sequence[tuple[Question, Findings]], deadline: Deadline, is_last: bool) -> None:
        questions = [question for question, _ in work]
        try:
            request = json.dumps(request_of(questions, deadline.seconds * _SERVERS_SHARE))
        except OutputError as error:
            raise GaveUpError(error.cause) from None
        try:
            replies = findings_in(json.loads(self._post(request, deadline)), questions)
        except (InputError, ValueError) as error:
            raise GaveUpError(f"its reply is not that of an ontostore: {error}") from None
        for (_, findings), reply in zip(work, replies, strict=True):
            findings.answers = {claim: self._credited(answer) for claim, answer in reply.answers.items()}
            findings.inclusions = reply.inclusions
            findings.hierarchy = None if reply.hierarchy is None else self._credited(reply.hierarchy)

    def _credited(self, answer: Answer) -> Answer:
        return replace(answer, layer=f"{answer.layer} at {self.name}") if answer.is_decided else answer

    def _post(self, request: str, deadline: Deadline) -> bytes:
        import httpx

        from ontostore.store.remote.connection import client_for

        deadline.check()
        body, headers = bytearray(), {"Content-Type": "application/json"}
        try:
            with (
                client_for(self._url, deadline.seconds) as client,
                client.stream("POST", self._url, content=request, headers=headers) as reply,
            ):
                for piece in reply.iter_bytes():
                    deadline.check()
                    body += piece
                    if len(body) > DEFAULT_LIMITS.size:
                        raise GaveUpError("its reply is too large")
        except (httpx.ReadTimeout, httpx.WriteTimeout):
            raise GaveUpError(OUT_OF_TIME) from None
        except (httpx.HTTPError, httpx.InvalidURL, UnicodeError) as error:
            raise GaveUpError(f"it cannot be reached: {error}") from None
        if not reply.is_success:
            said = " ".join(body[:_LONGEST_REFUSAL].decode(errors="replace").split())
            raise GaveUpError(f"it answered HTTP {reply.status_code} {said}".strip())
        return bytes(body)
