package org.formbind;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.formbind.error.RefusedPostException;
import org.springframework.util.StringUtils;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;

/** Writes posts as text, and errors as lines. Nothing is URL-decoded. */
final class Posts {
    static final FormBinder BINDER = FormBinder.create();

    private Posts() {}

    static Map<String, String[]> fields(String query) {
        Map<String, String[]> fields = new LinkedHashMap<>();
        for (String pair : StringUtils.delimitedListToStringArray(query, "&")) {
            int equals = pair.indexOf('=');
            fields.merge(
                    pair.substring(0, equals),
                    new String[] {pair.substring(equals + 1)},
                    StringUtils::concatenateStringArrays);
        }
        return fields;
    }

    static <T> T bind(String query, Class<T> type) {
        return clean(BINDER.bind(fields(query), type));
    }

    static <T> T bindInto(String query, T existing) {
        return clean(BINDER.bindInto(fields(query), existing));
    }

    static <T> T json(String json, Class<T> type) {
        return clean(BINDER.bindJson(json.getBytes(StandardCharsets.UTF_8), type));
    }

    static <T> T clean(Bound<T> bound) {
        assertThat(errors(bound)).isEmpty();
        return bound.value();
    }

    static List<String> errors(String query, Class<?> type) {
        return errors(BINDER.bind(fields(query), type));
    }

    static List<String> errors(Bound<?> bound) {
        return errors(bound.errors());
    }

    static List<String> errors(Errors errors) {
        return errors.getAllErrors().stream()
                .map(error -> (error instanceof FieldError field ? field.getField() + " " : "") + error.getCode() + ": "
                        + error.getDefaultMessage())
                .toList();
    }

    /** The status and message of the refusal that the action ends in. */
    static String refusal(Runnable action) {
        Throwable thrown = catchThrowable(action::run);
        assertThat(thrown).isInstanceOf(RefusedPostException.class);
        return ((RefusedPostException) thrown).status() + " " + thrown.getMessage();
    }

    static String repeat(int count, IntFunction<String> field) {
        return IntStream.range(0, count).mapToObj(field).collect(Collectors.joining("&"));
    }
}
