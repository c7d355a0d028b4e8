package org.sanjiku.agent.link;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.sanjiku.agent.yaml.Section;

/** @param parity {@code none}, {@code even} or {@code odd} */
public record SerialSettings(String port, int baud, int dataBits, String parity, int stopBits) {
    /** Reads {@code serial}, {@code baud}, {@code parity} and {@code stop_bits}. */
    public static SerialSettings read(Section device, int dataBits) {
        return new SerialSettings(device.text("serial"), baud(device), dataBits, parity(device), stopBits(device));
    }

    public static int baud(Section device) {
        return device.integer("baud", 300, 1_000_000);
    }

    public static String parity(Section device) {
        return device.has("parity") ? device.oneOf("parity", List.of("none", "even", "odd")) : "none";
    }

    public static int stopBits(Section device) {
        return device.integer("stop_bits", 1, 2, 1);
    }

    /** The time that these bytes take on the wire. */
    public long transferNanos(int bytes) {
        int bitsPerByte = 1 + dataBits + (parity.equals("none") ? 0 : 1) + stopBits;
        return TimeUnit.SECONDS.toNanos((long) bytes * bitsPerByte) / baud;
    }
}
