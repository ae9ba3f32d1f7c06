"""The platform on a real cluster of two OpenSearch nodes, one of which is killed under load."""

import json
import os
import signal
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

from local import AUTEURLABB, ENVIRONMENT, ROOT, Processes, Server, call, free_port, run, wait_for

PROJECTS = "/projectportfolio-api/v1/filmprojects"
PASSWORD = "a password for the cluster"
SHARDS, WRITERS, FILMS_PER_PHASE = 4, 4, 100


def start_node(processes, roles, manager_port, transport_port):
    """Two nodes cannot elect a new manager, so only the first may be one. A production stack has three that may."""
    port = free_port()
    settings = {
        "node.name": roles.split(",")[0],
        "node.roles": roles,
        "transport.port": transport_port,
        "discovery.seed_hosts": f"127.0.0.1:{manager_port}",
        "cluster.initial_cluster_manager_nodes": "cluster_manager",
    }
    flags = [f"-E{name}={value}" for name, value in settings.items()]
    processes.start(port, ROOT / "scripts/opensearch.sh", str(port), *flags, env=os.environ)
    return port, processes.started[-1]


def health(port):
    status, _, body = call(port, "GET", "/_cluster/health")
    return json.loads(body) if status == 200 else {}


def is_whole(port):
    state = health(port)
    return (state.get("status"), state.get("number_of_nodes"), state.get("active_shards")) == ("green", 2, 2 * SHARDS)


class Load:
    """Writers who each list their film as soon as they have made it."""

    def __init__(self, server, token):
        self.server, self.token = server, token
        self.made, self.lists, self.stopping = [], Counter(), threading.Event()

    def write(self, writer):
        number = 0
        while not self.stopping.is_set():
            number += 1
            title = f"Fictional film {writer}-{number}."
            film = {
                "title": title,
                "description": "It is fiction.",
                "budget": 1000,
                "isPublic": True,
                "accessPolicy": "open",
            }
            status, answer = self.server.call("POST", PROJECTS, film, self.token)
            assert status == 201, answer
            self.made.append(title)
            status, answer = self.server.call("GET", f"{PROJECTS}?title=+{writer}-{number}.", token=self.token)
            self.lists[status] += 1
            assert status == 503 or [row["title"] for row in answer["filmProjects"]] == [title], answer

    def go_on(self, writers):
        goal = len(self.made) + FILMS_PER_PHASE
        wait_for(lambda: len(self.made) >= goal or any(writer.done() for writer in writers), 300)
        for writer in writers:
            assert not writer.done(), writer.exception()


def test_no_write_is_lost_and_no_list_is_wrong_when_a_node_is_killed(tmp_path):
    with Processes(tmp_path) as processes, ThreadPoolExecutor(WRITERS) as pool:
        manager_port = free_port()
        port, manager = start_node(processes, "cluster_manager,data", manager_port, manager_port)
        _, node = start_node(processes, "data", manager_port, free_port())
        wait_for(lambda: health(port).get("number_of_nodes") == 2)
        cluster = f"--opensearch-url=http://127.0.0.1:{port}"
        env = ENVIRONMENT | {"SEARCH_SHARDS": str(SHARDS), "SUPER_ADMIN_PASSWORD": PASSWORD}
        server = Server(processes, cluster, env=env)
        wait_for(lambda: is_whole(port))
        login = server.call("POST", "/auth-api/login", {"email": "admin@admin.com", "password": PASSWORD})[1]
        load = Load(server, login["accessToken"])

        writers = [pool.submit(load.write, writer) for writer in range(WRITERS)]
        try:
            load.go_on(writers)
            # The script's child is the node itself. The script then removes its folder.
            os.kill(int(run("pgrep", "-P", str(node.pid))), signal.SIGKILL)
            load.go_on(writers)
            assert health(port)["number_of_nodes"] == 1
            _, node = start_node(processes, "data", manager_port, free_port())
            load.go_on(writers)
        finally:
            load.stopping.set()
        for writer in writers:
            writer.result()

        wait_for(lambda: is_whole(port))
        print(f"{len(load.made)} films; answers to their lists: {dict(load.lists)}")
        assert load.lists[503] <= WRITERS, "only a list that was under way may fail"
        assert server.call("GET", PROJECTS, token=load.token)[1]["paging"]["totalRowCount"] == len(load.made)
        assert "as in the table" in run(AUTEURLABB, "doctor", f"--data-dir={server.data}", cluster)
        for script in (node, manager):
            script.terminate()
            script.wait()
