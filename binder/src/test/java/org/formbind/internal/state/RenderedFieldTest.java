package org.formbind.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RenderedFieldTest {
    @Test
    void aChildIsFoundByItsKeyWhereverItStands() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            RenderedField list = new RenderedField("lines");
            List<String> keys = new ArrayList<>();
            for (int step = random.nextInt(60); step > 0; step--) {
                String key = anyKey(random, keys.size());

                assertThat(list.find(key)).as("%s among %s", key, keys).isEqualTo(keys.indexOf(key));
                assertThat(list.open(key).key()).isEqualTo(key);
                if (!keys.contains(key)) {
                    keys.add(key);
                }
            }
            assertThat(list.children()).extracting(RenderedField::key).isEqualTo(keys);
        }
    }

    /** A redisplay holds several trees of the same rows, so an index entry for each row would add up. */
    @Test
    void rowsThatStandAtTheirOwnNumbersTakeNoMemoryToFind() {
        int rows = 20_000;
        RenderedField list = new RenderedField("lines");
        IntStream.range(0, rows).forEach(row -> list.add(new RenderedField(Integer.toString(row))));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        // This also loads the classes, which would count as well.
        assertThat(list.find("7")).isEqualTo(7);

        long before = threads.getCurrentThreadAllocatedBytes();
        int found = list.find("new_1");
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;

        assertThat(found).isEqualTo(-1);
        assertThat(allocated).isLessThan(8L * rows);
    }

    /** Mostly the next position, as on a page whose rows have not moved. */
    private static String anyKey(Random random, int next) {
        return switch (random.nextInt(8)) {
            case 0 -> "new_" + random.nextInt(5);
            case 1 -> "0" + random.nextInt(20);
            case 2, 3 -> Integer.toString(random.nextInt(40));
            default -> Integer.toString(next);
        };
    }
}
