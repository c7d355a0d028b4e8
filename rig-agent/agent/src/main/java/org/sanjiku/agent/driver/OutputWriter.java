package org.sanjiku.agent.driver;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** One cycle's writes. It skips what an output already has. A device that fails does not keep the others from being written. */
public final class OutputWriter {
    private final Map<Output, Integer> written;
    private final List<IOException> failures = new ArrayList<>();
    private final Set<String> silent = new HashSet<>();
    private int missed;

    /** @param written the counts that outputs are known to have; it is kept up to date */
    public OutputWriter(Map<Output, Integer> written) {
        this.written = written;
    }

    /** Returns whether the output now has the count. */
    public boolean put(Output output, int count) {
        if (Objects.equals(written.get(output), count)) {
            return true;
        }
        written.remove(output);
        if (silent.contains(output.device())) {
            missed++;
            return false;
        }
        try {
            output.write(count);
            written.put(output, count);
            return true;
        } catch (IOException e) {
            missed++;
            failures.add(e);
            if (e instanceof NoAnswer) {
                silent.add(output.device());
            }
            return false;
        }
    }

    public boolean put(SwitchOutput toggle, boolean on) {
        return put(toggle.output(), on ? toggle.on() : toggle.off());
    }

    /** How many writes have failed or been left out so far. */
    public int missed() {
        return missed;
    }

    /** @throws IOException the first failure, if there was one */
    public void finish() throws IOException {
        if (!failures.isEmpty()) {
            throw failures.get(0);
        }
    }
}
