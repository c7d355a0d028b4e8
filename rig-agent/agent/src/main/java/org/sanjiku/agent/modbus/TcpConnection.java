package org.sanjiku.agent.modbus;

import com.ghgande.j2mod.modbus.facade.AbstractModbusMaster;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import org.jspecify.annotations.Nullable;

/** Modbus TCP. It disconnects after any error, so that a late reply cannot pass as the next. */
final class TcpConnection implements Bus.Connection {
    private final Link.Tcp address;
    private @Nullable ModbusTCPMaster master;
    private int lastTimeoutMs;

    TcpConnection(Link.Tcp address) {
        this.address = address;
    }

    @Override
    public AbstractModbusMaster open(int timeoutMs) throws Exception {
        ModbusTCPMaster open = master;
        if (open == null) {
            open = new ModbusTCPMaster(address.host(), address.port(), timeoutMs, false);
            open.connect();
            open.setRetries(1); // One try. j2mod takes this only once connected.
            master = open;
        } else if (timeoutMs != lastTimeoutMs) {
            open.setTimeout(timeoutMs);
        }
        lastTimeoutMs = timeoutMs;
        return open;
    }

    @Override
    public void recover() {
        close();
    }

    @Override
    public void close() {
        if (master != null) {
            master.disconnect();
            master = null;
        }
    }
}
