"""The board with EdgeRisk on it, wired as in guest/site.yaml."""

import json
import time

from board import Board, eventually

BYPASS = 0
HORN, BEACON, HEARTBEAT, FAULT = 4, 5, 6, 7
QUIET = {HORN: 1, BEACON: 0, FAULT: 1}
RED = {HORN: 0, BEACON: 1, FAULT: 1}
STOPPED = {HORN: 0, BEACON: 1, FAULT: 0}

# Starting the program takes many seconds under emulation, so waiting loops ask the socket instead.
CURL = "curl --silent --fail --unix-socket /var/lib/edgerisk/edgerisk.sock"


class Controller(Board):
    def unit(self, name):
        """A property of the service, as systemd sees it."""
        return self.run(f"systemctl show edgerisk --value --property {name}")

    def until_running(self, other_than=None):
        """Gives the main process's id."""
        eventually(lambda: self.unit("SubState") == "running" and self.unit("MainPID") != other_than, "the service runs")
        return self.unit("MainPID")

    def outputs(self):
        return {line: self.output(line) for line in QUIET}

    def until_outputs(self, levels):
        eventually(lambda: self.outputs() == levels, f"the output lines are {levels}", pause=0.1)

    def until_quiet(self):
        """Acknowledges what an earlier check or a slow start has left sounding."""
        self.set_input(BYPASS, 0)
        self.until_running()
        acknowledge = f"""{CURL} --json '{{"all": true}}' http://localhost/api/ack"""
        eventually(lambda: self.attempt(acknowledge) and self.outputs() == QUIET, "the outputs are quiet")

    def heartbeats(self, seconds):
        """How often the heartbeat line changes in that time."""
        levels, end = [], self.uptime() + seconds
        while self.uptime() < end:
            levels.append(self.output(HEARTBEAT))
            time.sleep(0.3)
        return sum(before != after for before, after in zip(levels, levels[1:]))

    def status(self):
        return json.loads(eventually(lambda: self.attempt(f"{CURL} http://localhost/api/status")[1], "the service answers"))

    def log(self, as_user=""):
        return [json.loads(line) for line in self.run(f"{as_user} edgerisk log --all --json").splitlines()]

    def system_log(self):
        return self.attempt("journalctl --boot --unit edgerisk --no-pager --output short-monotonic")[1]

    def member_of(self, group):
        """A prefix that runs a command as an ordinary user in that group."""
        number = next(line.split(":")[2] for line in self.run("cat /etc/group").splitlines() if line.startswith(f"{group}:"))
        return f"setpriv --reuid 1000 --regid 1000 --groups {number}"
