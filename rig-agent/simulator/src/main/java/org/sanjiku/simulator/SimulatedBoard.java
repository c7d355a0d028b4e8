package org.sanjiku.simulator;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.slave.ModbusSlave;
import com.ghgande.j2mod.modbus.slave.ModbusSlaveFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;

/** Serves an apparatus over Modbus TCP on a free loopback port. */
public final class SimulatedBoard implements AutoCloseable {
    private static final int CONNECTIONS = 4;

    private final ModbusSlave server;
    private final Flaws flaws;

    public SimulatedBoard(Apparatus apparatus) throws IOException {
        flaws = apparatus.flaws();
        InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        int port;
        try (ServerSocket probe = new ServerSocket(0, 1, loopback)) { // j2mod cannot say which port it was given.
            port = probe.getLocalPort();
        }
        try {
            server = ModbusSlaveFactory.createTCPSlave(loopback, port, CONNECTIONS, false);
            server.addProcessImage(1, apparatus.registers().image);
            server.open();
        } catch (ModbusException e) {
            throw new IOException("cannot start a simulated board: " + e.getMessage(), e);
        }
    }

    /** The text of a rig file with which an agent drives this board. */
    public String rigFile(URI service, String token) throws IOException {
        return rigFile(service, token, Fittings.TRIAXIAL);
    }

    public String rigFile(URI service, String token, Fittings fittings) throws IOException {
        return rigFile(service, token, fittings, flaws);
    }

    /** @param stated what the file says of the apparatus, which need not be true */
    public String rigFile(URI service, String token, Fittings fittings, Flaws stated) throws IOException {
        return fittings.rigFile(service, token, server.getPort(), stated);
    }

    @Override
    public void close() {
        server.close();
    }
}
