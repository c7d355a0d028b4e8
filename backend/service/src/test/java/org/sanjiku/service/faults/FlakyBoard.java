package org.sanjiku.service.faults;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sanjiku.protocol.Names;
import org.sanjiku.simulator.Apparatus;
import org.sanjiku.simulator.Fittings;
import org.sanjiku.simulator.Soil;

/** The simulated apparatus on Modbus TCP, with a watchdog and the ways in which a board fails. */
final class FlakyBoard implements AutoCloseable {
    static final int TIMEOUT_MS = 500;
    static final int WATCHDOG_ADDRESS = 100;
    private static final int WATCHDOG_S = 5;
    private static final int DEVICE_FAILURE = 4;

    enum Mood {
        SOUND,
        SILENT,
        LATE,
        REFUSING
    }

    final Apparatus apparatus = new Apparatus(Soil.SILT);
    final AtomicInteger writes = new AtomicInteger();
    private final Listener listener = new Listener(this::serve);
    private final AtomicLong unfedMs = new AtomicLong(Long.MIN_VALUE);
    volatile Mood mood = Mood.SOUND;

    FlakyBoard() throws IOException {}

    String rigFile(URI service, String token) throws IOException {
        return Fittings.TRIAXIAL.rigFile(service, token, listener.port());
    }

    void advance(int ms) {
        if (unfedMs.addAndGet(ms) > 1000 * WATCHDOG_S) {
            apparatus.setByHand("axial", 0);
        }
        apparatus.advance(ms / 1000.0);
    }

    boolean motorRuns() {
        return apparatus.registers().read(3, 2, 1)[0] != 0;
    }

    /** The six triaxial channels, by the simulator's own register map. */
    Map<String, Double> values() {
        int[] words = apparatus.registers().read(4, 0, 12);
        double[] perCount = {0.01, 0.01, 0.01, 0.01, 0.00025, 0.5};
        return IntStream.range(0, 6)
                .boxed()
                .collect(Collectors.toMap(
                        Names.TRIAXIAL_CHANNELS::get, i -> perCount[i] * ((words[2 * i] << 16) | words[2 * i + 1])));
    }

    private void serve(Socket agent) throws IOException, InterruptedException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(agent.getInputStream()));
        for (byte[] request = new byte[12]; ; ) {
            in.readFully(request);
            Mood now = mood;
            if (now != Mood.SILENT) {
                ByteBuffer reply = ByteBuffer.allocate(260).put(request, 0, 8);
                if (now == Mood.REFUSING) {
                    reply.put(7, (byte) (request[7] | 0x80)).put((byte) DEVICE_FAILURE);
                } else {
                    answer(ByteBuffer.wrap(request), reply);
                }
                Thread.sleep(now == Mood.LATE ? TIMEOUT_MS + 200 : 0);
                agent.getOutputStream()
                        .write(reply.putShort(4, (short) (reply.position() - 6)).array(), 0, reply.position());
            }
        }
    }

    private void answer(ByteBuffer request, ByteBuffer reply) {
        int function = request.get(7);
        int address = request.getChar(8);
        int value = request.getChar(10);
        if (function <= 4) {
            reply.put((byte) (2 * value));
            IntStream.of(apparatus.registers().read(function, address, value))
                    .forEach(word -> reply.putShort((short) word));
            return;
        }
        writes.incrementAndGet();
        if (function == 5) {
            apparatus.registers().writeCoil(address, value != 0);
        } else if (address == WATCHDOG_ADDRESS) {
            unfedMs.set(0);
        } else {
            apparatus.registers().write(address, value);
        }
        reply.putInt(request.getInt(8));
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
