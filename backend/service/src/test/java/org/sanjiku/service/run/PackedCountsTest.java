package org.sanjiku.service.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.sanjiku.protocol.PackedCounts;
import org.sanjiku.service.testing.TestLab;

class PackedCountsTest {
    @Test
    void everyCountComesBackInJavaAndInSql() {
        SplittableRandom random = new SplittableRandom(1);
        for (int bits = 0; bits < Integer.SIZE; bits++) {
            int edge = 1 << bits;
            List<Integer> counts =
                    Arrays.asList(edge - 1, null, 1 - edge, 0, random.nextInt() >> (31 - bits), -edge, edge);
            for (List<Integer> some : List.of(counts.subList(0, 4), counts)) {
                byte[] packed = PackedCounts.pack(some);
                assertThat(PackedCounts.unpack(packed)).isEqualTo(some);
                assertThat(TestLab.get()
                                .jdbc
                                .sql("select raw_count(?, n) from generate_series(1, ?) n")
                                .params(packed, some.size())
                                .query(Integer.class)
                                .list())
                        .isEqualTo(some);
            }
        }
        assertThat(PackedCounts.pack(Arrays.asList(258, null, -1)))
                .asHexString()
                .isEqualTo("0201028000FFFF");
    }
}
