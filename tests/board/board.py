"""qemu's arm64 "virt" machine: its power, a root shell in it, and its GPIO lines from outside."""

import json
import socket
import subprocess
import tempfile
import time

# Emulation on a busy machine is slow. The limit only ends a broken run.
PATIENCE = 600

# Code that is rewritten is slow to emulate, so .NET is told not to remap or recompile its own.
KERNEL_WORDS = [
    "console=ttyAMA0 root=/dev/vda rw quiet cryptomgr.notests systemd.unit=multi-user.target",
    "systemd.setenv=DOTNET_EnableWriteXorExecute=0 systemd.setenv=DOTNET_TC_CallCounting=0",
]

GPIO_DATA = 0x090303FC
GPIO_DIRECTION = 0x09030400


def eventually(condition, what, pause=2):
    """Waits until the condition gives something true, and gives that. Asking the guest often would starve it."""
    end = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < end, f"never happened: {what}"
        time.sleep(pause)
    return result


class Board:
    def __init__(self, folder):
        self._folder = folder
        self._qemu = None

    def power_on(self, *kernel_words):
        """Returns once the guest's shell answers. `stream` then gives what the guest writes to its second port."""
        with tempfile.TemporaryDirectory() as sockets:
            listeners = {name: socket.create_server(f"{sockets}/{name}", family=socket.AF_UNIX) for name in ("qtest", "qmp", "shell", "stream")}
            self._qemu = subprocess.Popen(self._command(sockets, kernel_words), stdin=subprocess.DEVNULL)
            self._qtest, self._qmp, self._shell, self.stream = map(_accept, listeners.values())
        self._qmp.readline()
        self._ask_qemu("qmp_capabilities")
        devices = self._ask_qemu("qom-list", path="/machine/unattached")
        self._gpio = next(f"/machine/unattached/{device['name']}" for device in devices if "pl061" in device["type"])
        assert self._shell.readline() == "ready\n", f"the guest did not boot; see {self._folder}/console.log"

    def cut_power(self):
        """Whatever the guest has not handed to its disk is lost."""
        if self._qemu:
            self._qemu.kill()
            self._qemu.wait()

    def shut_down(self):
        _send(self._shell, "systemctl poweroff")
        self._qemu.wait(PATIENCE)

    def attempt(self, command):
        """The exit status and output of a shell command in the guest."""
        _send(self._shell, f"({command}) </dev/null; printf '\\nexit-status %s\\n' $?")
        output = ""
        while not (line := self._shell.readline()).startswith("exit-status "):
            assert line, "the guest has gone"
            output += line
        return int(line.split()[1]), output.strip()

    def run(self, command):
        status, output = self.attempt(command)
        assert status == 0, f"'{command}' ended with {status}: {output}"
        return output

    def uptime(self):
        """Seconds on the guest's own steady clock, which falls behind the host's while the guest is busy."""
        return float(self.run("read up idle </proc/uptime; echo $up"))

    def set_input(self, line, level):
        self._ask_qtest(f"set_irq_in {self._gpio} unnamed-gpio-in {line} {level}")

    def output(self, line):
        """The level that the guest drives, or None if it does not drive the line."""
        driven, levels = (int(self._ask_qtest(f"readl {register:#x}"), 16) for register in (GPIO_DIRECTION, GPIO_DATA))
        return levels >> line & 1 if driven >> line & 1 else None

    def _command(self, sockets, kernel_words):
        kernel_line = " ".join([*KERNEL_WORDS, *kernel_words])
        return [
            "qemu-system-aarch64", "-M", "virt", "-accel", "tcg", "-cpu", "cortex-a72", "-m", "1G",
            # The guest's clock follows its instructions, so a busy host does not trip its watchdog or time-outs.
            "-icount", "shift=1",
            "-nodefaults", "-nic", "none", "-display", "none", "-no-reboot",
            "-kernel", f"{self._folder}/kernel", "-initrd", f"{self._folder}/initrd", "-append", kernel_line,
            "-drive", f"if=none,id=disk,format=raw,file={self._folder}/disk", "-device", "virtio-blk-device,drive=disk",
            "-serial", f"file:{self._folder}/console.log", "-device", "virtio-serial-device",
            "-chardev", f"socket,id=shell,path={sockets}/shell", "-device", "virtserialport,chardev=shell,nr=1",
            "-chardev", f"socket,id=stream,path={sockets}/stream", "-device", "virtserialport,chardev=stream,nr=2",
            "-qmp", f"unix:{sockets}/qmp", "-qtest", f"unix:{sockets}/qtest", "-qtest-log", "none",
        ]

    def _ask_qemu(self, command, **arguments):
        _send(self._qmp, json.dumps({"execute": command, "arguments": arguments}))
        while "event" in (answer := json.loads(self._qmp.readline())):
            pass
        return answer["return"]

    def _ask_qtest(self, command):
        _send(self._qtest, command)
        answer = self._qtest.readline()
        assert answer.startswith("OK"), f"qemu answered '{command}' with '{answer}'"
        return answer[2:]


def _accept(listener):
    with listener:
        listener.settimeout(PATIENCE)
        connection, _ = listener.accept()
    with connection:
        connection.settimeout(PATIENCE)
        return connection.makefile("rw", encoding="utf-8", errors="replace")


def _send(channel, line):
    channel.write(line + "\n")
    channel.flush()
