package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.formbind.Posts.BINDER;
import static org.formbind.Posts.errors;
import static org.formbind.Posts.fields;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.formbind.error.RefusedPostException;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.validation.BindingResult;

/** Only a result or a refusal may come out, in time and memory that fit the input's size. The usual build replays the saved inputs; the {@code fuzz} profile looks for more. */
class BinderFuzzTest {
    @SuppressWarnings("ArrayRecordComponent") // Arrays are among the targets.
    record Everything(
            Shop shop,
            ScalarsTest.Values values,
            TargetsTest.Lists lists,
            TargetsTest.Maps maps,
            TargetsTest.Tree tree,
            Object any,
            List<Map.Entry<UUID, Optional<Character>>> entries,
            Map<Double, Set<Shop.Address>> sets,
            Instant at,
            Duration took,
            Locale locale,
            byte[] bytes) {}

    private static final long MOST_NANOS = 1_000_000_000L;

    private static final List<ParameterizedTypeReference<?>> TYPES = List.of(
            new ParameterizedTypeReference<Everything>() {},
            new ParameterizedTypeReference<Shop>() {},
            new ParameterizedTypeReference<ScalarsTest.Values>() {},
            new ParameterizedTypeReference<Map<String, Object>>() {},
            new ParameterizedTypeReference<Map<String, String>>() {},
            new ParameterizedTypeReference<List<Map<Integer, Boolean>>>() {},
            new ParameterizedTypeReference<Map.Entry<String, int[]>>() {});

    @FuzzTest(maxDuration = "10m")
    void names(byte[] input) {
        Map<String, String[]> fields = fieldsIn(input);
        TYPES.forEach(type -> isCheap(input, () -> BINDER.bind(fields, type)));
        Shop stored = Shop.stored();
        if (!endsWell(() -> BINDER.bindInto(fields, stored))) {
            assertThat(stored.name + stored.tags + stored.lines + stored.prices)
                    .isEqualTo("stored[a, b][A/0/x, B/0/y, C/0/z]{apple=1, pear=2}");
        }
    }

    @FuzzTest(maxDuration = "10m")
    void json(byte[] input) {
        TYPES.forEach(type -> isCheap(input, () -> BINDER.bindJson(input, type)));
    }

    @FuzzTest(maxDuration = "10m")
    void pageState(byte[] input) {
        isCheap(
                input,
                () -> BINDER.bindInto(fields(WireFormatTest.EDITS + "&_formbind.page=" + part(input)), Shop.stored()));
    }

    /** A zero byte ends the fields, whose values may be JSON. The rest is page state, with a line of dashes between its parts. */
    @FuzzTest(maxDuration = "10m")
    void wholePosts(byte[] input) {
        String[] halves = new String(input, StandardCharsets.ISO_8859_1).split("\0", 2);
        Map<String, String[]> fields = fieldsIn(halves[0].getBytes(StandardCharsets.ISO_8859_1));
        if (halves.length > 1) {
            fields.put(
                    "_formbind.page",
                    Arrays.stream(halves[1].split("----"))
                            .map(part -> part(part.getBytes(StandardCharsets.ISO_8859_1)))
                            .toArray(String[]::new));
        }
        isCheap(input, () -> BINDER.bindInto(fields, Shop.stored()));
    }

    private static Map<String, String[]> fieldsIn(byte[] lines) {
        return fields(new String(lines, StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.replace('&', ' '))
                .map(line -> line.contains("=") ? line : line + "=")
                .collect(Collectors.joining("&")));
    }

    /** A part of the page state with a good checksum, or the fuzzer would never get past that. */
    private static String part(byte[] content) {
        CRC32 sum = new CRC32();
        sum.update(content);
        return Base64.getUrlEncoder()
                .encodeToString(ByteBuffer.allocate(content.length + 4)
                        .put(content)
                        .putInt((int) sum.getValue())
                        .array());
    }

    private static void isCheap(byte[] input, Supplier<Bound<?>> binding) {
        // Any one run may load classes or work out shapes. What the input itself costs shows in every run.
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long leastBytes = Long.MAX_VALUE;
        long leastNanos = Long.MAX_VALUE;
        long mostBytes = 2_000_000 + 10_000L * input.length;
        for (int run = 0; run < 3 && (leastBytes >= mostBytes || leastNanos >= MOST_NANOS); run++) {
            long bytes = thread.getCurrentThreadAllocatedBytes();
            long nanos = thread.getCurrentThreadCpuTime();
            endsWell(binding);
            leastBytes = Math.min(leastBytes, thread.getCurrentThreadAllocatedBytes() - bytes);
            leastNanos = Math.min(leastNanos, thread.getCurrentThreadCpuTime() - nanos);
        }

        assertThat(leastBytes).isLessThan(mostBytes);
        assertThat(leastNanos).isLessThan(MOST_NANOS);
    }

    /** Tells whether the post was bound, and lets anything but a refusal through to fail the test. */
    private static boolean endsWell(Supplier<Bound<?>> binding) {
        try {
            BindingResult errors = binding.get().errors();
            errors.getFieldErrors().forEach(error -> errors.getFieldValue(error.getField()));
            return true;
        } catch (RefusedPostException e) {
            assertThat(e.status()).isIn(400, 413);
            return false;
        }
    }
}
