package org.sanjiku.service.database;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.sanjiku.standards.calc.InvalidInput;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.jdbc.support.JdbcUtils;

/**
 * This process among those that serve one database. It holds its advisory locks on a session of its own, which any other node ends
 * once it has been silent for a few seconds; so a node that dies or freezes loses them, whatever it believes itself.
 */
public final class Node implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Node.class);
    private static final int PATIENCE_MS = 6000;
    private static final int BEAT_MS = 1000;

    /** The first keys of advisory locks. */
    private static final int ALIVE = 0x534A0001;

    private static final int LEADER = 0x534A0002;
    private static final int RIG = 0x534A0003;

    /** Leases that have been silent for four beats, and the open transactions of nodes with none, which would keep rigs locked. */
    private static final String EVICT = """
            select count(pg_terminate_backend(pid)) from pg_stat_activity
            where datname = current_database() and usename = current_user and (
                application_name = 'sanjiku lease' and state_change < now() - interval '4 seconds'
                or application_name ~ '^sanjiku node [0-9]+$' and xact_start < now() - interval '2 seconds'
                    and application_name not in (select 'sanjiku node ' || objid from pg_locks where locktype = 'advisory' and classid = ?))
            """;

    private final DatabaseAccess database;
    private final int id = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
    private final Set<Integer> rigs = new HashSet<>();
    private final Thread thread = new Thread(this::run, "node");
    private @Nullable Connection lease;
    private volatile @Nullable Listener listener;
    private volatile boolean leads;
    private volatile boolean closed;

    public interface Listener {
        /** What some node has told all of them. */
        void heard(String message);

        /** Any rig that this node drove may now be another's. */
        void leaseLost();
    }

    private Node(DatabaseAccess database) {
        this.database = database;
    }

    public static Node join(DatabaseAccess database) {
        Node node = new Node(database);
        try {
            node.beat();
        } catch (SQLException e) {
            throw new InvalidInput("cannot reach the database: " + e.getMessage());
        }
        node.thread.setDaemon(true);
        node.thread.start();
        return node;
    }

    /** Every connection of this node must bear it as its application_name. */
    public String name() {
        return "sanjiku node " + id;
    }

    public void listen(Listener newListener) {
        listener = newListener;
    }

    /** One node at a time does the work that is the whole lab's. */
    public boolean leads() {
        return leads;
    }

    /** False if another node drives this rig, or the database is out of reach. */
    public synchronized boolean take(int rigId) {
        boolean taken = rigs.contains(rigId) ? reachesDatabase() : ask("select pg_try_advisory_lock(?, ?)", RIG, rigId);
        if (taken) {
            rigs.add(rigId);
        }
        return taken;
    }

    public synchronized void release(int rigId) {
        if (rigs.remove(rigId)) {
            ask("select pg_advisory_unlock(?, ?)", RIG, rigId);
        }
    }

    /** It may be lost. */
    public void tell(String message) {
        ask("select pg_notify('sanjiku', ?) is null", message);
    }

    public boolean reachesDatabase() {
        return ask("select true");
    }

    private synchronized boolean ask(String sql, Object... params) {
        try {
            return lease != null && query(lease, sql, params);
        } catch (SQLException e) {
            return false;
        }
    }

    private static boolean query(Connection connection, String sql, Object... params) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < params.length; i++) {
                statement.setObject(i + 1, params[i]);
            }
            try (ResultSet row = statement.executeQuery()) {
                return row.next() && Boolean.TRUE.equals(row.getObject(1));
            }
        }
    }

    private Connection connect() throws SQLException {
        Connection connection = database.connect();
        connection.setNetworkTimeout(Runnable::run, PATIENCE_MS);
        return connection;
    }

    private synchronized void beat() throws SQLException {
        if (lease == null) {
            lease = connect();
            query(
                    lease,
                    "select set_config('application_name', 'sanjiku lease', false), pg_advisory_lock_shared(?, ?)",
                    ALIVE,
                    id);
        }
        query(lease, EVICT, ALIVE);
        leads = leads || query(lease, "select pg_try_advisory_lock(?, 0)", LEADER);
    }

    private void run() {
        for (boolean known = false; !closed; ) {
            try (Connection ear = connect();
                    Statement statement = ear.createStatement()) {
                statement.execute("listen sanjiku");
                for (long beatNanos = System.nanoTime(); !closed; ) {
                    if (System.nanoTime() - beatNanos >= 0) {
                        beat();
                        known = false;
                        beatNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(BEAT_MS);
                    }
                    for (PGNotification note : ear.unwrap(PGConnection.class).getNotifications(BEAT_MS / 4)) {
                        Optional.ofNullable(listener).ifPresent(its -> its.heard(note.getParameter()));
                    }
                }
            } catch (SQLException | RuntimeException e) {
                if (!known && !closed) {
                    LOG.warn("This node has lost the database, and gives up its rigs: {}", e.getMessage());
                }
                known = true;
                drop();
                Optional.ofNullable(listener).ifPresent(Listener::leaseLost);
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BEAT_MS / 2));
            }
        }
        drop();
    }

    private synchronized void drop() {
        JdbcUtils.closeConnection(lease);
        lease = null;
        leads = false;
        rigs.clear();
    }

    @Override
    public void close() {
        closed = true;
        drop();
    }
}
