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
        Map<String, String[]> fields = fields(new String(input, StandardCharsets.UTF_8)
                .lines()
                .map(line -> line.replace('&', ' '))
                .map(line -> line.contains("=") ? line : line + "=")
                .collect(Collectors.joining("&")));
        TYPES.forEach(type -> endsWell(() -> BINDER.bind(fields, type)));
        Shop stored = Shop.stored();
        if (!endsWell(() -> BINDER.bindInto(fields, stored))) {
            assertThat(stored.name + stored.tags + stored.lines + stored.prices)
                    .isEqualTo("stored[a, b][A/0/x, B/0/y, C/0/z]{apple=1, pear=2}");
        }
    }

    @FuzzTest(maxDuration = "10m")
    void json(byte[] input) {
        TYPES.forEach(type -> endsWell(() -> BINDER.bindJson(input, type)));
    }

    /** The input is a record with a good checksum, or the fuzzer would never get past that. */
    @FuzzTest(maxDuration = "10m")
    void record(byte[] input) {
        CRC32 sum = new CRC32();
        sum.update(input);
        byte[] record = ByteBuffer.allocate(input.length + 4)
                .put(input)
                .putInt((int) sum.getValue())
                .array();
        Supplier<Bound<?>> binding = () -> BINDER.bindInto(
                fields(WireFormatTest.EDITS + "&_formbind.page="
                        + Base64.getUrlEncoder().encodeToString(record)),
                Shop.stored());
        // Any one run may load classes or work out shapes. What the input itself costs shows in every run.
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long leastBytes = Long.MAX_VALUE;
        long leastNanos = Long.MAX_VALUE;
        for (int run = 0; run < 3; run++) {
            long bytes = thread.getCurrentThreadAllocatedBytes();
            long nanos = thread.getCurrentThreadCpuTime();
            endsWell(binding);
            leastBytes = Math.min(leastBytes, thread.getCurrentThreadAllocatedBytes() - bytes);
            leastNanos = Math.min(leastNanos, thread.getCurrentThreadCpuTime() - nanos);
        }

        assertThat(leastBytes).isLessThan(2_000_000 + 10_000L * input.length);
        assertThat(leastNanos).isLessThan(1_000_000_000L);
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
