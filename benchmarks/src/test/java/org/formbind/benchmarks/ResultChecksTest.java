package org.formbind.benchmarks;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.openjdk.jmh.annotations.Param;

/** Each benchmark checks its result before it is timed. These run the checks alone, so that the build finds a broken one. */
class ResultChecksTest {
    static String[] requests() throws NoSuchFieldException {
        return Requests.class
                .getDeclaredField("work")
                .getAnnotation(Param.class)
                .value();
    }

    @ParameterizedTest
    @MethodSource("requests")
    void wholeRequests(String work) {
        Requests requests = new Requests();
        requests.work = work;
        assertDoesNotThrow(requests::check);
    }

    @Test
    void binding() {
        assertDoesNotThrow(new Bind()::check);
    }

    @Test
    void flatForm() {
        assertDoesNotThrow(new Flat()::check);
    }

    @Test
    void rendering() {
        assertDoesNotThrow(new Render()::check);
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void scale(int rows) {
        Scale scale = new Scale();
        scale.rows = rows;
        assertDoesNotThrow(scale::prepare);
    }

    static String[] sizes() throws NoSuchFieldException {
        return Scale.class.getDeclaredField("rows").getAnnotation(Param.class).value();
    }
}
