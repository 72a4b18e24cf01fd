"""The recipes of docs/search.md on a real OpenSearch, which make test-opensearch installs."""

import json
import os
import re
import shutil
import socket
import subprocess
import tempfile
import time
import urllib.error
import urllib.request
from pathlib import Path

import pytest
from running import ROOT, sv

PREFIX = os.environ.get("OPENSEARCH_PREFIX")
pytestmark = pytest.mark.skipif(not PREFIX, reason="needs a server; run make test-opensearch")
MANUAL = (ROOT / "docs" / "search.md").read_text("utf-8")
DOCUMENTS = ["The cities were rebuilt.", "She walked home.", "Dogs bark."]


def documented(start):
    return json.loads(re.search(f"`({re.escape(start)}.*?)`", MANUAL)[1].replace("`", ""))


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@pytest.fixture(scope="module")
def ask(world):
    """A function that sends a request to a new server, and returns its status and answer."""
    port, direct = free_port(), urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def send(method, path, body=None):
        data, headers = body and json.dumps(body).encode(), {"Content-Type": "application/json"}
        request = urllib.request.Request(f"http://127.0.0.1:{port}/{path}", data, headers)
        request.method = method
        try:
            with direct.open(request, timeout=120) as answer:
                return answer.status, json.load(answer)
        except urllib.error.HTTPError as error:
            return error.code, json.load(error)

    with tempfile.TemporaryDirectory() as folder:
        home = Path(shutil.copytree(Path(PREFIX, "libexec/opensearch"), Path(folder, "home")))
        for name in ("plugins", "config/analysis"):
            (home / name).mkdir(exist_ok=True)
        rules = sv("stem", "--output-format", "elasticsearch", world / "seg.tsv").out
        (home / "config/analysis/stems.txt").write_text(rules, "utf-8")
        # The server does not run as root.
        user = "nobody" if os.geteuid() == 0 else None
        for path in (folder, *Path(folder).rglob("*")) if user else ():
            shutil.chown(path, user)
        settings = [
            "network.host=127.0.0.1", f"http.port={port}", f"transport.port={free_port()}",
            "discovery.type=single-node", "cluster.routing.allocation.disk.threshold_enabled=false",
        ]  # fmt: skip
        command = [home / "bin/opensearch", *(f"-E{setting}" for setting in settings)]
        variables = {"PATH": os.defpath, "OPENSEARCH_JAVA_HOME": f"{PREFIX}/lib/jvm"}
        with subprocess.Popen(command, cwd=home, env=variables, user=user) as server:
            try:
                for _ in range(600):
                    assert server.poll() is None, "the server stopped"
                    try:
                        send("GET", "_cluster/health?wait_for_status=yellow")
                        break
                    except OSError:
                        time.sleep(1)
                yield send
            finally:
                server.terminate()


def fill(ask, index, settings, field, texts):
    assert ask("PUT", index, settings)[0] == 200
    for number, text in enumerate(texts):
        assert ask("PUT", f"{index}/_doc/{number}?refresh=true", {field: text})[0] == 201


def search(ask, index, field, query):
    status, answer = ask("POST", f"{index}/_search", {"query": {"match": {field: query}}})
    return [int(hit["_id"]) for hit in answer["hits"]["hits"]] if status == 200 else str(answer)


def test_terms_and_long_queries(ask, english):
    import wordfreq

    field = {"terms": documented('{"type": "text"')}
    texts = [" ".join(english.terms(text)) for text in DOCUMENTS]
    fill(ask, "terms", {"mappings": {"properties": field}}, "terms", texts)
    assert search(ask, "terms", "terms", " ".join(english.terms("a city"))) == [0]
    long = english.terms(" ".join(["walks", *wordfreq.top_n_list("en", 5400)[5000:]]))
    assert "maxClauseCount" in search(ask, "terms", "terms", " ".join(long))
    assert 1 in search(ask, "terms", "terms", " ".join(list(dict.fromkeys(long))[:1024]))
    assert ask("PUT", "_cluster/settings", documented('{"persistent"'))[0] == 200
    assert 1 in search(ask, "terms", "terms", " ".join(long))


def test_stems_as_a_dictionary(ask):
    analysis = {
        "filter": {"stems": documented('{"type": "stemmer_override"')},
        "analyzer": {"default": {"tokenizer": "standard", "filter": ["lowercase", "stems"]}},
    }
    fill(ask, "stems", {"settings": {"analysis": analysis}}, "text", DOCUMENTS)
    assert search(ask, "stems", "text", "Walks") == [1]
