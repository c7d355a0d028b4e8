package org.sanjiku.agent.modbus;

import com.ghgande.j2mod.modbus.util.ModbusUtil;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;

/** RTU units behind a loopback port, whose replies a test can spoil. A register reads as its own address. */
public final class RtuBoard implements AutoCloseable {
    public interface Fault {
        void send(byte[] reply, OutputStream out) throws IOException, InterruptedException;
    }

    static final Fault SILENCE = (reply, out) -> {};
    static final Fault BAD_CRC = (reply, out) -> {
        reply[3] ^= 1;
        out.write(reply);
    };

    /** One for each of the next replies. */
    public final Queue<Fault> faults = new ConcurrentLinkedQueue<>();

    final Set<Integer> deadUnits = ConcurrentHashMap.newKeySet();
    public final Map<Integer, Integer> written = new ConcurrentHashMap<>();
    final AtomicInteger connections = new AtomicInteger();

    private final ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
    private volatile byte[] backlog = {};

    public RtuBoard() throws IOException {
        Thread thread = new Thread(this::serve);
        thread.setDaemon(true);
        thread.start();
    }

    public int port() {
        return server.getLocalPort();
    }

    /** As a converter does with what arrives while nobody is connected. */
    void keepForNextConnection(byte[] bytes) {
        backlog = bytes;
    }

    public static byte[] frame(int... bytes) {
        byte[] frame = new byte[bytes.length + 2];
        for (int i = 0; i < bytes.length; i++) {
            frame[i] = (byte) bytes[i];
        }
        return signed(frame);
    }

    private static byte[] signed(byte[] frame) {
        int[] crc = ModbusUtil.calculateCRC(frame, 0, frame.length - 2);
        frame[frame.length - 2] = (byte) crc[0];
        frame[frame.length - 1] = (byte) crc[1];
        return frame;
    }

    private void serve() {
        while (!server.isClosed()) {
            try (Socket socket = server.accept()) {
                connections.incrementAndGet();
                socket.setTcpNoDelay(true);
                socket.getOutputStream().write(backlog);
                backlog = new byte[0];
                DataInputStream in = new DataInputStream(socket.getInputStream());
                byte[] request = new byte[8];
                while (true) {
                    in.readFully(request);
                    if (!deadUnits.contains(Byte.toUnsignedInt(request[0]))) {
                        answer(request, socket.getOutputStream());
                    }
                }
            } catch (IOException | InterruptedException e) {
                // The connection has ended; there may be another.
            }
        }
    }

    private void answer(byte[] request, OutputStream out) throws IOException, InterruptedException {
        int address = ByteBuffer.wrap(request).getShort(2);
        int number = ByteBuffer.wrap(request).getShort(4);
        byte[] reply = Arrays.copyOf(request, 8);
        if (request[1] <= 4) {
            ByteBuffer data =
                    ByteBuffer.allocate(5 + 2 * number).put(request, 0, 2).put((byte) (2 * number));
            for (int i = 0; i < number; i++) {
                data.putShort((short) (address + i));
            }
            reply = signed(data.array());
        } else {
            written.put(address, number);
        }
        Fault fault = faults.poll();
        if (fault == null) {
            out.write(reply);
        } else {
            fault.send(reply, out);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
