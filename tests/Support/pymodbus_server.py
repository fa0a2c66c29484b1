"""A pymodbus server for the tests. It takes orders on standard input and answers each with one line.

usage: pymodbus_server.py tcp|rtu-over-tcp|ascii-over-tcp PORT | rtu|ascii PATH, then the unit ids
orders: set UNIT FUNCTION ADDRESS VALUE... | get UNIT FUNCTION ADDRESS | start
"""
import asyncio
import logging
import sys

from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.framer.ascii_framer import ModbusAsciiFramer
from pymodbus.framer.rtu_framer import ModbusRtuFramer
from pymodbus.framer.socket_framer import ModbusSocketFramer
from pymodbus.server.async_io import ModbusSerialServer, ModbusTcpServer

ADDRESSES = 1000
FRAMERS = {"tcp": ModbusSocketFramer, "rtu": ModbusRtuFramer, "ascii": ModbusAsciiFramer}


async def start(context, transport, place):
    framer = FRAMERS[transport.split("-")[0]]
    if not transport.endswith("tcp"):
        server = ModbusSerialServer(context, framer, port=place, baudrate=19200, ignore_missing_slaves=True)
        await server.start()
        return server
    server = ModbusTcpServer(context, framer, address=("127.0.0.1", int(place)), allow_reuse_address=True, ignore_missing_slaves=True)
    task = asyncio.create_task(server.serve_forever())
    await asyncio.wait([server.serving, task], return_when=asyncio.FIRST_COMPLETED)
    if task.done():
        task.result()
    return task


def new_unit():
    tables = {name: ModbusSequentialDataBlock(0, [0] * ADDRESSES) for name in ("co", "di", "hr", "ir")}
    return ModbusSlaveContext(zero_mode=True, **tables)


async def main(transport, place, *units):
    context = ModbusServerContext({int(unit): new_unit() for unit in units}, single=False)
    running = []
    while line := await asyncio.to_thread(sys.stdin.readline):
        order, *numbers = line.split()
        answer = "done"
        if order == "start":
            running.append(await start(context, transport, place))
        else:
            unit, function, address, *values = map(int, numbers)
            if order == "set":
                context[unit].setValues(function, address, values)
            else:
                answer = int(context[unit].getValues(function, address)[0])
        print(answer, flush=True)


logging.disable(logging.CRITICAL)
asyncio.run(main(*sys.argv[1:]))
