package org.sanjiku.agent;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.config.RigConfig;
import org.sanjiku.agent.uplink.Connector;
import org.sanjiku.agent.yaml.Section;
import org.sanjiku.protocol.Combination;
import org.sanjiku.protocol.Halt;

/** Shows what a rig file makes of its rig. It only reads: from the board, and from the spool folder. */
final class RigCheck {
    private static final long RESCAN_MS = 50;

    private final RigConfig fileConfig;
    private final RigConfig config;
    private final PrintStream out;

    RigCheck(RigConfig fileConfig, Path spool, PrintStream out) throws IOException {
        this.fileConfig = fileConfig;
        this.config =
                fileConfig.calibrated(ActiveSetpoint.load(spool).setpoint().calibrations());
        this.out = out;
    }

    /** Returns whether every read succeeded. */
    boolean run(long scans) throws InterruptedException {
        boolean sound = true;
        try (Board board = new Board(config)) {
            for (long n = 0; n < scans; n++) {
                Thread.sleep(n == 0 ? 0 : 1000);
                sound &= show(scanWithNewValues(board));
            }
            sound &= showRegulators(board);
        }
        config.limits().forEach(this::showIfOutOfReach);
        for (URI address : config.service().addresses()) {
            out.println("The service at " + address + ": " + new Connector(config.service()).probe(address));
        }
        out.println("Nothing was written to the rig.");
        return sound;
    }

    /** A slow instrument gives a new value, or fails, within its time-out. */
    private static Board.Scan scanWithNewValues(Board board) throws InterruptedException {
        Board.Scan scan = board.scan();
        Set<String> awaited = new HashSet<>(scan.repeated());
        while (!awaited.isEmpty()
                || scan.faults().stream().anyMatch(fault -> fault.kind() == Halt.Kind.NO_ANSWER_YET)) {
            Thread.sleep(RESCAN_MS);
            scan = board.scan();
            awaited.retainAll(scan.repeated());
        }
        return scan;
    }

    private boolean show(Board.Scan scan) {
        Map<String, Double> values = config.scales().values(scan.counts());
        List<String> names = config.scales().names();
        print("channel", "raw", "value", "");
        for (int i = 0; i < names.size(); i++) {
            Integer count = i < scan.counts().size() ? scan.counts().get(i) : null;
            Double value = values.get(names.get(i));
            print(
                    names.get(i),
                    Objects.toString(count, "-"),
                    value == null ? "-" : String.format(Locale.ROOT, "%.4f", value),
                    remarks(names.get(i), count, value));
        }
        scan.faults().forEach(fault -> out.println(fault.text()));
        out.println();
        return scan.fault() == null;
    }

    private void print(String channel, String raw, String value, String remarks) {
        out.println(String.format(Locale.ROOT, "%-28s %11s %13s  %s", channel, raw, value, remarks)
                .stripTrailing());
    }

    private String remarks(String name, @Nullable Integer count, @Nullable Double value) {
        List<String> remarks = new ArrayList<>();
        RigConfig.Gauge gauge = config.channels().get(name);
        if (gauge == null) {
            remarks.add("derived");
        } else if (!gauge.equals(fileConfig.channels().get(name))) {
            remarks.add("by the service's calibration");
        }
        if (value == null) {
            remarks.add("not read");
        } else if (config.ownLimits().stream()
                .anyMatch(limit -> limit.of().equals(Combination.of(name)) && limit.excess(value) > 0)) {
            remarks.add("outside its limit");
        }
        if (gauge != null
                && count != null
                && (count == gauge.input().leastCount()
                        || count == gauge.input().greatestCount())) {
            remarks.add("at the end of its range");
        }
        return String.join(", ", remarks);
    }

    private boolean showRegulators(Board board) {
        try {
            board.regulatorOutputsKpa()
                    .forEach((name, kpa) ->
                            out.printf(Locale.ROOT, "The regulator %s is set to %.1f kPa.%n", name, kpa));
            return true;
        } catch (IOException e) {
            out.println("The regulators cannot be read back: " + e.getMessage());
            return false;
        }
    }

    private void showIfOutOfReach(String name, RigConfig.Range range) {
        RigConfig.Gauge gauge = config.channels().get(name);
        if (gauge != null) {
            double one = gauge.scale().value(gauge.input().leastCount());
            double other = gauge.scale().value(gauge.input().greatestCount());
            Stream.of(range.min(), range.max())
                    .filter(limit -> limit != null && (limit - one) * (limit - other) >= 0)
                    .forEach(limit -> out.println("The limit " + Section.plain(requireNonNull(limit)) + " on " + name
                            + " can never act: the channel reads from " + Section.plain(one) + " to "
                            + Section.plain(other) + "."));
        }
    }
}
