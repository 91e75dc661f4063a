package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.formbind.Posts.BINDER;
import static org.formbind.Posts.bind;
import static org.formbind.Posts.bindInto;
import static org.formbind.Posts.errors;
import static org.formbind.Posts.fields;
import static org.formbind.Posts.json;
import static org.formbind.Posts.refusal;
import static org.formbind.Posts.repeat;

import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.formbind.limit.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default limits, just below and just above. The build gives these tests a 256 MB heap. */
class LimitsTest {
    private static final int TEN_MEGABYTES = 10 * 1024 * 1024;

    private static String fullRows(int fields) {
        return repeat(fields, i -> "grid[" + i / 10_000 + "][" + i % 10_000 + "][0]=true");
    }

    private static String packed(String text) {
        return "_formbind.pack=" + Base64.getUrlEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void theHeapIsSmall() {
        assertThat(Runtime.getRuntime().maxMemory()).isLessThanOrEqualTo(256L * 1024 * 1024);
    }

    @Test
    void fieldsInAPost() {
        assertThat(bind(fullRows(200_000), Shop.class).grid).hasSize(20);
        assertThat(refusal(() -> bind(fullRows(200_001), Shop.class)))
                .isEqualTo("413 The post has more than 200000 fields. The limit is formbind.limits.fields.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"tags[%d]=a", "tags=%d", "tags.Index=%d", "texts[k%d]=a", "texts[%1$d].Key=%1$d"})
    void rowsInACollection(String row) {
        String name = row.split("\\W", 2)[0];
        Shop shop = bind(repeat(20_000, i -> String.format(row, i)), Shop.class);
        assertThat(name.equals("tags") ? shop.tags : shop.texts.keySet()).hasSize(20_000);
        assertThat(refusal(() -> bind(repeat(20_001, i -> String.format(row, i)), Shop.class)))
                .isEqualTo("413 \"" + name + "\" has more than 20000 rows. The limit is formbind.limits.rows.");
    }

    @Test
    void depthOfANameAndOfJson() {
        assertThat(bind("next.".repeat(63) + "name=a", Shop.class))
                .extracting("next.".repeat(63) + "name")
                .isEqualTo("a");
        assertThat(refusal(() -> bind("next.".repeat(64) + "name=a", Shop.class)))
                .startsWith("400")
                .endsWith("is nested deeper than 64 levels. The limit is formbind.limits.depth.");
        assertThat(json("{\"next\":".repeat(64) + "null" + "}".repeat(64), Shop.class).next)
                .isNotNull();
        assertThat(refusal(() -> json("{\"next\":".repeat(65) + "null" + "}".repeat(65), Shop.class)))
                .isEqualTo("400 \"next\" is nested deeper than 64 levels. The limit is formbind.limits.depth.");
    }

    @Test
    void lengthOfAName() {
        assertThat(bind("texts." + "k".repeat(2_042) + "=a", Shop.class).texts).hasSize(1);
        assertThat(refusal(() -> bind("texts." + "k".repeat(2_043) + "=a", Shop.class)))
                .startsWith("400")
                .endsWith("is longer than 2048 characters. The limit is formbind.limits.name-length.");
    }

    @Test
    void sizeOfJson() {
        assertThat(json("{\"name\":\"" + "a".repeat(TEN_MEGABYTES - 11) + "\"}", Shop.class).name)
                .hasSize(TEN_MEGABYTES - 11);
        assertThat(refusal(() -> json("{\"name\":\"" + "a".repeat(TEN_MEGABYTES - 10) + "\"}", Shop.class)))
                .isEqualTo(
                        "413 The post has more than 10485760 bytes of JSON or packed fields. The limit is formbind.limits.json-size.");
    }

    @Test
    void errorsKept() {
        assertThat(errors(repeat(200, i -> "counts=x"), Shop.class)).hasSize(200);
        Bound<Shop> bound = BINDER.bind(fields(repeat(201, i -> "counts=x")), Shop.class);
        assertThat(errors(bound)).hasSize(200);
        assertThat(bound.value().counts).hasSize(201);
    }

    @Test
    void jsonInsideAStringCountsToo() {
        assertThat(refusal(() -> bind("extra={\"a\":" + "[".repeat(100_000), Shop.class)))
                .endsWith("formbind.limits.depth.");
        assertThat(refusal(() -> bind("counts=[" + "1,".repeat(20_000) + "1]", Shop.class)))
                .endsWith("formbind.limits.rows.");
        assertThat(refusal(() -> bind("counts=[" + "1,".repeat(3_000_000) + "1]", Shop.class)))
                .endsWith("formbind.limits.fields.");
    }

    @Test
    void deepNamesCannotMultiplyIntoMoreThanTheHeapHolds() {
        assertThat(refusal(() -> bind(repeat(100_000, i -> "x" + i + ".a".repeat(60) + "="), Shop.class)))
                .endsWith("formbind.limits.fields.");
        assertThat(refusal(() ->
                        json("{\"x\":[" + ("[".repeat(50) + "]".repeat(50) + ",").repeat(100_000) + "1]}", Shop.class)))
                .endsWith("formbind.limits.fields.");
    }

    @Test
    void packedFieldsCountAsUnpacked() {
        assertThat(refusal(() -> bind(packed("0,4,1,tagsa" + "4,0,1,a".repeat(20_000)), Shop.class)))
                .endsWith("formbind.limits.rows.");
        assertThat(refusal(() -> bind(packed("0,1,0,x" + "1,0,0,".repeat(200_000)), Shop.class)))
                .endsWith("formbind.limits.fields.");
        assertThat(refusal(() -> bind(packed("0,2000,0," + "x".repeat(2_000) + "2000,0,0,".repeat(6_000)), Shop.class)))
                .endsWith("formbind.limits.json-size.");
        assertThat(refusal(() -> bind(packed("0,999999999,0,x"), Shop.class)))
                .isEqualTo("400 The field _formbind.pack is malformed.");
    }

    @Test
    void aRefusalLeavesAStoredObjectUntouched() {
        Shop shop = Shop.stored();
        assertThat(refusal(() ->
                        bindInto("name=changed&tags.Index=&" + repeat(20_001, i -> "prices[k" + i + "]=1"), shop)))
                .endsWith("formbind.limits.rows.");
        assertThat(shop).usingRecursiveComparison().isEqualTo(Shop.stored());
    }

    @Test
    void keysWithOneHashAllBind() {
        IntFunction<String> key = i -> IntStream.range(0, 14)
                .mapToObj(bit -> (i >> bit & 1) == 0 ? "Aa" : "BB")
                .collect(Collectors.joining());
        assertThat(bind(repeat(16_384, i -> "texts[" + key.apply(i) + "]=a"), Shop.class).texts)
                .hasSize(16_384);
    }

    @Test
    void aLimitCanBeSet() {
        FormBinder strict =
                FormBinder.builder().limits(Limits.defaults().withRows(1)).build();
        assertThat(refusal(() -> strict.bind(fields("tags=a&tags=b"), Shop.class)))
                .isEqualTo("413 \"tags\" has more than 1 rows. The limit is formbind.limits.rows.");
        assertThatThrownBy(() -> Limits.defaults().withDepth(0))
                .hasMessage("formbind.limits.depth must be at least 1, not 0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "x"})
    void memoryGrowsLinearly(String quantity) {
        // The JIT only takes allocations away, so the small post goes first, once the classes are loaded.
        allocatedFor(10, quantity);
        long small = allocatedFor(1_000, quantity);
        assertThat(allocatedFor(10_000, quantity)).isLessThan(15 * small);
    }

    private static long allocatedFor(int rows, String quantity) {
        Map<String, String[]> fields =
                fields(repeat(rows, i -> "lines.Index=" + i + "&lines[" + i + "].quantity=" + quantity));
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long before = threads.getCurrentThreadAllocatedBytes();
        assertThat(BINDER.bind(fields, Shop.class).value().lines.size()).isEqualTo(rows);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }

    /** A cache of these names, keys or values would need twice the heap. */
    @Test
    void nothingThatWasPostedIsKept() {
        String filler = "x".repeat(2_000);
        for (int i = 0; i < 250_000; i++) {
            String unique = filler + i;
            Map<String, String[]> fields =
                    Map.of(unique, new String[] {"a"}, "texts[" + unique + "]", new String[] {unique});
            assertThat(BINDER.bind(fields, Shop.class).value().texts.size()).isOne();
        }
    }
}
