"""The unit, the lines and the groups. A check may return a figure for the report."""

from board import eventually
from controller import BYPASS, QUIET, RED, STOPPED

SITE = "/etc/edgerisk/site.yaml"


def a_fresh_install_runs_and_drives_nothing(board):
    board.run("/root/package/postinst configure")
    assert (board.unit("UnitFileState"), board.unit("ActiveState")) == ("disabled", "inactive")
    assert set(board.outputs().values()) == {None}


def a_bad_site_file_is_not_restarted_in_a_loop(board):
    assert board.attempt("systemctl start edgerisk")[0] != 0
    board.run("sleep 5")
    assert [board.unit(name) for name in ("ActiveState", "ExecMainStatus", "NRestarts")] == ["failed", "2", "0"]
    assert SITE in board.system_log()


def the_service_starts_unprivileged_and_favoured(board):
    board.run(f"cp /root/site.yaml {SITE} && systemctl enable --now edgerisk && sync")
    board.until_quiet()
    process = f"/proc/{board.unit('MainPID')}"
    assert board.run(f"stat --format %U {process}") == "edgerisk"
    assert board.run(f"cut -d ' ' -f 19 {process}/stat") == "-10"
    assert board.status()["zone"] == "green"
    assert board.heartbeats(6) >= 2
    resident = next(line for line in board.run(f"cat {process}/status").splitlines() if line.startswith("VmRSS"))
    return f"{int(resident.split()[1]) // 1024} MiB resident"


def an_input_turns_a_scenario_red_and_drives_the_horn(board):
    board.until_quiet()
    board.set_input(BYPASS, 1)
    board.until_outputs(RED)
    assert [scenario["zone"] for scenario in board.status()["scenarios"]] == ["red"]


def a_reload_reports_a_bad_file_and_goes_on_watching(board):
    board.until_quiet()
    process = board.unit("MainPID")
    status, _ = board.attempt(f"echo 'barierrs: {{}}' >>{SITE}; systemctl reload edgerisk")
    board.run(f"busybox sed s/Emulated/Reloaded/ /root/site.yaml >{SITE}")
    assert status != 0 and "barierrs" in board.system_log()
    board.run("systemctl reload edgerisk && sync")
    assert (board.status()["site"], board.unit("MainPID"), board.outputs()) == ("Reloaded board", process, QUIET)


def a_frozen_process_is_restarted(board):
    board.until_quiet()
    process = board.unit("MainPID")
    board.run(f"kill -STOP {process}")
    frozen = board.uptime()
    assert board.heartbeats(3) == 0
    eventually(lambda: board.attempt(f"test -d /proc/{process}")[0] != 0, "the process is killed", pause=0.3)
    killed = board.uptime()
    board.until_outputs(STOPPED)
    board.until_running(other_than=process)
    assert "Watchdog timeout" in board.system_log()
    return f"killed after {killed - frozen:.0f} s"


def a_killed_process_leaves_the_outputs_in_alarm(board):
    board.until_quiet()
    process = board.unit("MainPID")
    board.run(f"kill -KILL {process}")
    board.until_outputs(STOPPED)
    board.until_running(other_than=process)


def a_stopped_service_leaves_the_outputs_in_alarm(board):
    board.until_quiet()
    board.run("systemctl stop edgerisk")
    seen = (board.unit("Result"), board.heartbeats(3), board.outputs())
    board.run("systemctl start edgerisk")
    assert seen == ("success", 0, STOPPED), seen


def a_reader_can_pull_logs_but_not_acknowledge(board):
    reader = board.member_of("edgerisk-readers")
    board.until_quiet()
    board.set_input(BYPASS, 1)
    board.until_outputs(RED)
    status, refusal = board.attempt(f"{reader} edgerisk ack --all")
    assert status == 1 and "may only read" in refusal, refusal
    assert board.outputs() == RED
    while_up = board.log(reader)
    board.run("systemctl stop edgerisk")
    try:
        assert while_up and board.log(reader)[: len(while_up)] == while_up
    finally:
        board.run("systemctl start edgerisk")


def an_operator_can_acknowledge_and_others_cannot_read(board):
    board.until_quiet()
    board.set_input(BYPASS, 1)
    board.until_outputs(RED)
    board.run(f"{board.member_of('edgerisk-operators')} edgerisk ack --all")
    assert not board.status()["outputs"]["horn"]
    status, refusal = board.attempt(f"{board.member_of('dialout')} edgerisk log")
    assert status == 1 and "no permission" in refusal, refusal


def an_upgrade_restarts_the_service(board):
    process = board.until_running()
    board.run("/root/package/prerm upgrade")
    assert board.unit("MainPID") == process
    board.run("/root/package/postinst configure")
    assert board.unit("SubState") == "running" and board.unit("MainPID") != process


def a_removal_stops_the_service_with_its_outputs_in_alarm(board):
    board.until_quiet()
    board.run("/root/package/prerm remove")
    assert (board.unit("ActiveState"), board.outputs()) == ("inactive", STOPPED)
