package org.formbind.internal.web;

import static java.util.Objects.requireNonNullElseGet;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.Quotes;
import org.formbind.internal.read.Refusals;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.multipart.MultipartRequest;

/** Recognises a post that the servlet container could not read in full, and names the setting at fault. */
final class ContainerFailure {
    /** Tomcat 10 drops what it cannot take and carries on. It leaves this attribute as the only sign. */
    private static final String TOMCAT_REASON = "org.apache.catalina.parameter_parse_failed_reason";

    private static final int DEEPEST_CAUSE = 10;

    /** Tomcat names its own attribute in every language, and Jetty speaks English alone. */
    private static final List<Map.Entry<Pattern, String>> SETTINGS = List.of(
            sign("Header section has more than", "server.tomcat.max-part-header-size"),
            sign("FileCountLimitExceededException", "server.tomcat.max-part-count"),
            sign("FileSizeLimitExceededException|max file size exceeded", "spring.servlet.multipart.max-file-size"),
            sign(
                    "\\.SizeLimitExceededException: the request|max length exceeded",
                    "spring.servlet.multipart.max-request-size"),
            sign("^TOO_MANY_PARAMETERS|maxParameterCount", "server.tomcat.max-parameter-count"),
            sign("^POST_TOO_LARGE|maxPostSize", "server.tomcat.max-http-form-post-size"),
            sign("form with too many (keys|fields)", "server.jetty.max-form-keys"),
            sign("form (is )?too large|form is larger than", "server.jetty.max-http-form-post-size"));

    private ContainerFailure() {}

    static Map<String, String[]> wholeParametersOf(HttpServletRequest request) {
        Map<String, String[]> fields;
        try {
            fields = request.getParameterMap();
        } catch (RuntimeException e) {
            // Servlet 6.1 has the container throw.
            throw requireNonNullElseGet(limitIn(e), () -> unreadable(String.valueOf(e.getMessage())));
        }
        Object reason = request.getAttribute(TOMCAT_REASON);
        if (reason != null) {
            throw requireNonNullElseGet(limitOf(request), () -> unreadable(reason.toString()));
        }
        if (request instanceof MultipartRequest && fields.containsValue(null)) {
            // Spring lists a part that has neither a file nor a text, as MockMvc makes one, with no values.
            fields = new LinkedHashMap<>(fields);
            fields.values().removeIf(Objects::isNull);
        }
        return fields;
    }

    /** The refusal for a limit that this exception or a cause of it reports; null if it is about something else. */
    static @Nullable RefusedPostException limitIn(Throwable thrown) {
        return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                .filter(ContainerFailure::isContainers)
                .map(cause -> limitNamedBy(cause.toString()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The refusal for a limit at which Tomcat 10 has cut this request short; null if it has not. */
    static @Nullable RefusedPostException limitOf(HttpServletRequest request) {
        Object reason = request.getAttribute(TOMCAT_REASON);
        if (reason == null) {
            return null;
        }
        try {
            if (StringUtils.startsWithIgnoreCase(request.getContentType(), "multipart/")) {
                request.getParts();
            }
        } catch (IOException | ServletException | IllegalStateException e) {
            return limitIn(e);
        }
        return limitNamedBy(reason.toString());
    }

    /** An application's own exception may quote whatever a user has typed. */
    private static boolean isContainers(Throwable thrown) {
        StackTraceElement[] trace = thrown.getStackTrace();
        return trace.length > 0
                && trace[0].getClassName().matches("org\\.(apache\\.(catalina|tomcat|coyote)|eclipse\\.jetty)\\..*");
    }

    private static @Nullable RefusedPostException limitNamedBy(String reason) {
        return SETTINGS.stream()
                .filter(setting -> setting.getKey().matcher(reason).find())
                .map(setting ->
                        Refusals.tooLarge("The server cut the post short, so none of it was used", setting.getValue()))
                .findFirst()
                .orElse(null);
    }

    private static RefusedPostException unreadable(String reason) {
        return Refusals.malformed(
                "The server could not read all of the post, so none of it was used: " + Quotes.of(reason));
    }

    private static Map.Entry<Pattern, String> sign(String regex, String setting) {
        return Map.entry(Pattern.compile(regex, Pattern.CASE_INSENSITIVE), setting);
    }
}
