package org.sanjiku.agent.modbus;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.sanjiku.agent.driver.Calibration;
import org.sanjiku.agent.yaml.Section;

/** How registers hold a number. Two registers have the high word first, unless the name says otherwise. */
enum RegisterType {
    INT16(1, Short.MIN_VALUE, Short.MAX_VALUE),
    UINT16(1, 0, 65_535),
    INT32,
    INT32_LOW_WORD_FIRST,
    FLOAT32,
    FLOAT32_LOW_WORD_FIRST;

    final int words;
    final int leastCount;
    final int greatestCount;

    RegisterType() {
        this(2, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    RegisterType(int words, int leastCount, int greatestCount) {
        this.words = words;
        this.leastCount = leastCount;
        this.greatestCount = greatestCount;
    }

    static RegisterType read(Section s) {
        List<String> types = Arrays.stream(values())
                .map(t -> t.name().toLowerCase(Locale.ROOT))
                .toList();
        return valueOf(s.oneOf("type", types).toUpperCase(Locale.ROOT));
    }

    boolean isFloat() {
        return this == FLOAT32 || this == FLOAT32_LOW_WORD_FIRST;
    }

    /** The count; null for a float that is no number, or too large to be counted at this resolution. */
    @Nullable
    Integer decode(int[] registers, int at, double resolution) {
        int bits =
                switch (this) {
                    case INT16 -> (short) registers[at];
                    case UINT16 -> registers[at];
                    case INT32, FLOAT32 -> (registers[at] << 16) | registers[at + 1];
                    case INT32_LOW_WORD_FIRST, FLOAT32_LOW_WORD_FIRST -> (registers[at + 1] << 16) | registers[at];
                };
        if (!isFloat()) {
            return bits;
        }
        return Calibration.count(Float.intBitsToFloat(bits), resolution);
    }
}
