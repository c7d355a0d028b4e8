package org.sanjiku.agent.uplink;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.protocol.Capabilities;
import org.sanjiku.protocol.Message;
import org.sanjiku.protocol.Wire;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The WebSocket to the service, on its own thread so that control never waits for the network. It reconnects for ever, to each address in turn. */
public final class Uplink implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Uplink.class);
    private static final Duration STATUS_EVERY = Duration.ofMillis(150);
    private static final Duration PING_EVERY = Duration.ofMillis(500);

    /** Each batch is a transaction, so readings that come faster than this go together, unless many are waiting. */
    private static final Duration BATCH_EVERY = Duration.ofSeconds(1);

    private static final int MANY = 50;

    /** With another node to go to, a silent one is not waited for as long. */
    private static final Duration SHORT_TIMEOUT = Duration.ofSeconds(5);

    private static final Duration TIMEOUT = Duration.ofSeconds(20);
    private static final Duration RETRY_AFTER = Duration.ofSeconds(1);

    private final List<URI> addresses;
    private final Duration silence;
    private final AtomicInteger awaiting = new AtomicInteger();
    private volatile long statusNanos = System.nanoTime() - STATUS_EVERY.toNanos();
    private final Connector connector;
    private final Supplier<Message.Hello> hello;
    private final ReadingLog log;
    private final Consumer<Message.Setpoint> setpoints;
    private final Semaphore work = new Semaphore(0);
    private final Thread thread = new Thread(this::run, "uplink");
    private final AtomicReference<Message.@Nullable Status> status = new AtomicReference<>();
    private volatile boolean closed;

    private final BatchSize batchSize = new BatchSize();

    public Uplink(
            RigConfig.Service service,
            Supplier<Message.Hello> hello,
            ReadingLog log,
            Consumer<Message.Setpoint> setpoints) {
        this.addresses = service.addresses();
        this.silence = addresses.size() > 1 ? SHORT_TIMEOUT : TIMEOUT;
        this.connector = new Connector(service);
        this.hello = hello;
        this.log = log;
        this.setpoints = setpoints;
    }

    public void start() {
        thread.setDaemon(true);
        thread.start();
    }

    /** Each status is sent at most once, so a control cycle that has stopped shows as silence. */
    public void publish(Message.Status latest) {
        status.set(latest);
        if (olderThan(statusNanos, STATUS_EVERY) && work.availablePermits() == 0) {
            work.release();
        }
    }

    public boolean awaitDelivery(Duration timeout) throws InterruptedException {
        awaiting.incrementAndGet();
        work.release();
        try {
            return log.awaitEmpty(timeout);
        } finally {
            awaiting.decrementAndGet();
        }
    }

    public void readingLogged() {
        work.release();
    }

    private void run() {
        Map<URI, String> complaints = new HashMap<>();
        for (int turn = 0; !closed; turn = (turn + 1) % addresses.size()) {
            URI address = addresses.get(turn);
            Link link = new Link(address);
            try {
                try {
                    link.serve();
                } catch (IOException | ExecutionException | TimeoutException | RuntimeException e) {
                    String complaint = link.lost != null ? link.lost : Connector.describe(e);
                    if (!closed && (link.welcomed || !complaint.equals(complaints.get(address)))) {
                        LOG.warn("No link to {}: {}. Control and logging go on.", address, complaint);
                    }
                    complaints.put(address, complaint);
                } finally {
                    link.abort();
                    batchSize.linkLost(
                            link.inFlight == null
                                    ? 0
                                    : link.inFlight.readings().readings().size());
                }
                Thread.sleep(RETRY_AFTER.toMillis());
            } catch (InterruptedException e) {
                return;
            }
        }
    }

    private static boolean olderThan(long nanos, Duration age) {
        return System.nanoTime() - nanos >= age.toNanos();
    }

    /** One connection. One batch is in flight at a time. */
    private final class Link implements WebSocket.Listener {
        private final StringBuilder partial = new StringBuilder();
        private final Queue<Message.Ack> acks = new ConcurrentLinkedQueue<>();
        private final Set<UUID> declared = new HashSet<>();
        private @Nullable WebSocket socket;
        private Spool.@Nullable Batch inFlight;
        private long sentNanos = System.nanoTime() - BATCH_EVERY.toNanos();
        private final URI address;
        private volatile long heardNanos = System.nanoTime();
        private volatile boolean welcomed;
        private volatile @Nullable String lost;

        Link(URI address) {
            this.address = address;
        }

        void serve() throws IOException, ExecutionException, TimeoutException, InterruptedException {
            WebSocket open =
                    connector.connect(address, this, addresses.size() > 1 ? SHORT_TIMEOUT.dividedBy(2) : TIMEOUT);
            socket = open;
            heardNanos = System.nanoTime();
            Capabilities said = null;
            long pingNanos = System.nanoTime() - PING_EVERY.toNanos();
            while (!closed) {
                Message.Hello now = hello.get();
                if (!now.rig().equals(said)) { // A calibration restates the rig's limits.
                    said = now.rig();
                    send(now);
                }
                Message.Status latest = olderThan(statusNanos, STATUS_EVERY) ? status.getAndSet(null) : null;
                if (latest != null) {
                    statusNanos = System.nanoTime();
                    send(latest);
                }
                forwardReadings();
                if (olderThan(pingNanos, PING_EVERY)) {
                    pingNanos = System.nanoTime();
                    open.sendPing(ByteBuffer.allocate(0)).get(silence.toSeconds(), TimeUnit.SECONDS);
                }
                if (lost != null
                        || olderThan(heardNanos, silence)
                        || (inFlight != null && olderThan(sentNanos, TIMEOUT))) {
                    throw new IOException("the service stopped answering");
                }
                if (work.tryAcquire(PING_EVERY.toMillis() / 2, TimeUnit.MILLISECONDS)) {
                    work.drainPermits();
                }
            }
        }

        private void forwardReadings() throws IOException, ExecutionException, TimeoutException, InterruptedException {
            for (Message.Ack ack = acks.poll(); ack != null; ack = acks.poll()) {
                if (inFlight != null
                        && ack.stream().equals(inFlight.stream().id())
                        && ack.seq() >= inFlight.readings().lastSeq()) {
                    log.acknowledge(inFlight);
                    if (!olderThan(sentNanos, BATCH_EVERY)) {
                        batchSize.answeredQuickly();
                    }
                    inFlight = null;
                }
            }
            boolean due = awaiting.get() > 0
                    || olderThan(sentNanos, BATCH_EVERY)
                    || log.backlog().readings() >= MANY;
            if (inFlight == null && due) {
                sendOldest(batchSize.on(requireNonNull(socket).getSubprotocol()));
            }
        }

        private void sendOldest(int most)
                throws IOException, ExecutionException, TimeoutException, InterruptedException {
            Spool.Batch batch = log.oldest(most).orElse(null);
            if (batch == null) {
                return;
            }
            Message.Block block = requireNonNull(socket).getSubprotocol().isEmpty()
                    ? null
                    : Message.Block.of(batch.readings()).orElse(null);
            int size = batch.readings().readings().size();
            if (block == null && size > Wire.MAX_BATCH) { // So many may fit in a message only when packed.
                sendOldest(Wire.MAX_BATCH);
                return;
            }
            if (declared.add(batch.stream().id())) {
                send(batch.stream());
            }
            inFlight = batch;
            sentNanos = System.nanoTime();
            send(block != null ? block : batch.readings());
        }

        private void send(Message message) throws ExecutionException, TimeoutException, InterruptedException {
            requireNonNull(socket).sendText(Wire.encode(message), true).get(silence.toSeconds(), TimeUnit.SECONDS);
        }

        void abort() {
            if (socket != null) {
                socket.abort();
            }
        }

        @Override
        public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence data, boolean last) {
            heardNanos = System.nanoTime();
            if (partial.append(data).length() > Wire.MAX_MESSAGE_CHARS) {
                throw new IllegalArgumentException("the service sent an oversized message");
            }
            if (last) {
                Message message = Wire.decode(partial.toString(), Message.class);
                partial.setLength(0);
                if (message instanceof Message.Setpoint setpoint) {
                    setpoints.accept(setpoint);
                } else if (message instanceof Message.Ack ack) {
                    acks.add(ack);
                    work.release();
                }
            }
            from.request(1);
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onPong(WebSocket from, ByteBuffer message) {
            heardNanos = System.nanoTime();
            if (!welcomed) { // An agent that is turned away gets no answer to its ping.
                welcomed = true;
                LOG.info("Connected to {}", address);
            }
            from.request(1);
            return null;
        }

        @Override
        public @Nullable CompletionStage<?> onClose(WebSocket from, int code, String reason) {
            lost = "closed by the service (" + code + ") " + reason;
            work.release();
            return null;
        }

        @Override
        public void onError(WebSocket from, Throwable error) {
            lost = error.toString();
            work.release();
        }
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
