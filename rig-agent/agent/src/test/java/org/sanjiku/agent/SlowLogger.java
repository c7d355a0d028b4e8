package org.sanjiku.agent;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.sanjiku.agent.driver.Driver;
import org.sanjiku.agent.driver.Input;
import org.sanjiku.agent.driver.Instrument;
import org.sanjiku.agent.driver.Profile;
import org.sanjiku.agent.modbus.ModbusDriver;
import org.sanjiku.agent.modbus.RegisterPort;
import org.sanjiku.agent.yaml.Section;
import org.sanjiku.protocol.Channel;

/** A driver for tests: a logger that measures a simulated board's inputs, and gives the counts a whole scan later. It counts cycles, not time. */
final class SlowLogger implements Driver {
    /** The cycles that each scan takes. */
    int scanCycles;

    /** Applied to the next scan of the channels that it names. */
    final Map<String, Integer> garbage = new HashMap<>();

    private final Driver board;

    SlowLogger(RegisterPort registers, int scanCycles) {
        this.board = ModbusDriver.over(name -> registers);
        this.scanCycles = scanCycles;
    }

    @Override
    public String protocol() {
        return "slow";
    }

    @Override
    public List<String> shippedProfiles() {
        return List.of();
    }

    @Override
    public Instrument configure(Section device, Profile profile) {
        Instrument measuring = board.configure(device, profile);
        List<Delayed> inputs = new ArrayList<>();
        return new Instrument() {
            private int cycles;

            @Override
            public Input input(Section channel) {
                inputs.add(new Delayed(measuring.input(channel)));
                return inputs.get(inputs.size() - 1);
            }

            @Override
            public void scan() throws IOException {
                boolean done = ++cycles >= scanCycles;
                inputs.forEach(input -> input.deliver(done));
                if (done) {
                    cycles = 0;
                    measuring.scan();
                }
            }

            @Override
            public Optional<String> serialPort() {
                return Optional.empty();
            }

            @Override
            public void close() {}
        };
    }

    private final class Delayed implements Input {
        private final Input measured;
        private Integer count;
        private boolean isNew;

        Delayed(Input measured) {
            this.measured = measured;
        }

        void deliver(boolean done) {
            isNew = done;
            if (done) {
                Integer spoilt = garbage.remove(scale().name());
                count = spoilt == null ? measured.count() : spoilt;
            }
        }

        @Override
        public Channel scale() {
            return measured.scale();
        }

        @Override
        public int leastCount() {
            return measured.leastCount();
        }

        @Override
        public int greatestCount() {
            return measured.greatestCount();
        }

        @Override
        public Integer count() {
            return count;
        }

        @Override
        public boolean isSlow() {
            return true;
        }

        @Override
        public boolean isNew() {
            return isNew;
        }
    }
}
